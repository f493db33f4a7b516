@import dev.sitegate.admin.http.Params
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.admin.web.screen.Question
@import java.util.List
@param Frame frame
@param Question question
@param List<String> consequences
@param Params posted
@template.part.page(frame = frame, title = question.title(), content = @`
  <form class="card narrow" method="post" data-no-draft>
    <h1>${question.title()}</h1>
    <ul class="address">
      @for(String consequence : consequences)
        <li>${consequence}</li>
      @endfor
    </ul>
    <p class="notice warn">This cannot be rolled back.</p>
    @template.part.repost(frame = frame, posted = posted)
    <div class="buttons">
      <button class="danger" name="confirmed" value="true">${question.button()}</button>
      <a class="button" href="${frame.url(question.back())}">Cancel</a>
    </div>
  </form>
`)
