@import dev.sitegate.admin.http.Params
@import dev.sitegate.admin.store.Proposed
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.admin.web.screen.Impact
@import dev.sitegate.admin.web.screen.Question
@import dev.sitegate.text.Text
@import java.util.List
@param Frame frame
@param Question question
@param Impact impact
@param Params posted
@template.part.page(frame = frame, title = question.title(), content = @`
  <form class="card narrow" method="post" data-no-draft>
    <h1>${question.title()}</h1>
    @template.part.openings(openings = impact.openings(), again = impact.again())
    <p class="notice ${impact.pairs() > 0 ? "warn" : ""}">
      This reaches <strong>${Text.count(impact.sites(), "site")}</strong>, and gives another status to
      <strong>${Text.count(impact.pairs(), "pair")}</strong> of site and app,
      @if(impact.notes().contains(Proposed.NOTE))
        once somebody else has approved it.
      @elseif(question.when() == null)
        at once.
      @else
        from @template.part.time(at = question.when()).
      @endif
    </p>
    @for(String note : impact.notes().subList(0, Math.min(impact.notes().size(), 50)))
      <p>${note}</p>
    @endfor
    <p class="muted">It makes ${Text.count(impact.changes(), "change")} in one revision, which can be rolled back.</p>
    @template.part.repost(frame = frame, posted = posted)
    <input type="hidden" name="shown" value="${impact.digest()}">
    @template.part.field(form = new Form(posted, List.of()), name = "reason", label = "Reason, for the history (optional)")
    <div class="buttons">
      <button class="danger" name="confirmed" value="true">${question.button()}</button>
      <a class="button" href="${frame.url(question.back())}">Cancel</a>
    </div>
  </form>
`)
