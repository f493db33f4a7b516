@import dev.sitegate.admin.web.Form
@import dev.sitegate.admin.web.Frame
@param Frame frame
@param Form form
@param boolean byContainer
@template.part.page(frame = frame, title = "Your account", content = @`
  <header class="heading">
    <div>
      <h1>${frame.actor().name()}</h1>
      <p>${Frame.capital(frame.actor().grant().role())} of ${frame.actor().grant().scope()}.</p>
    </div>
  </header>
  @if(byContainer)
    <p class="card narrow">The container keeps your password and your role.</p>
  @else
    <form class="card narrow" method="post">
      <h2>Change your password</h2>
      <input hidden autocomplete="username" value="${frame.actor().name()}">
      @template.part.csrf(frame = frame)
      @template.part.field(form = form, name = "current", label = "Present password", type = "password",
          autocomplete = "current-password", required = true)
      @template.part.field(form = form, name = "password", label = "New password", type = "password",
          autocomplete = "new-password", required = true, hint = "At least 12 characters. It ends all your sign-ins.")
      <button class="primary">Change password</button>
    </form>
  @endif
`)
