@import dev.sitegate.admin.http.Params
@import dev.sitegate.admin.web.screen.FormPosts
@import dev.sitegate.admin.web.screen.Frame
@import java.util.List
@param Frame frame
@param Params posted
<%-- A question's form posts the same fields again. --%>
@template.part.csrf(frame = frame)
@for(String name : posted.names())
  @if(!List.of("csrf", FormPosts.FIELD, "reason", "confirmed", "shown").contains(name))
    @for(String value : posted.all(name))
      <input type="hidden" name="${name}" value="${value}">
    @endfor
  @endif
@endfor
