@import dev.sitegate.admin.http.Failure
@import dev.sitegate.admin.web.screen.Frame
@param Frame frame
@param Failure failure
@template.part.page(frame = frame, title = failure.title(), content = @`
  <section class="card narrow">
    <h1>${failure.title()}</h1>
    <p class="lines" role="alert">${failure.message()}</p>
    @if(frame.answersPost())
      <p class="muted">Go back to the form, and it has what you typed.</p>
    @endif
    <a class="button" href="${frame.url("/")}">Go to the first page</a>
  </section>
`)
