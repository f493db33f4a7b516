@import dev.sitegate.admin.web.screen.Frame
@import java.util.List
@param Frame frame
@param List<Long> proposals
@for(long proposal : proposals)
  <a class="tag warn" href="${frame.url("/proposals/" + proposal)}">Proposal ${proposal} would change this</a>
@endfor
