@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@param Frame frame
@param Form form
@param boolean noAccounts
@template.part.page(frame = frame, title = "Sign in", content = @`
  <form class="card" method="post" action="${frame.url("/sign-in")}">
    <p class="brand"><img src="${frame.asset("icon.svg")}" alt="" width="24" height="24"> Sitegate</p>
    <h1>Sign in</h1>
    @if(noAccounts)
      <p class="notice warn">
        There is no account yet, and no default password. Make the first one with<br>
        <code>java -jar sitegate-admin.war user add NAME --role admin</code>
      </p>
    @endif
    @for(String error : form.errors(""))
      <p class="notice bad" role="alert">${error}</p>
    @endfor
    @template.part.csrf(frame = frame, once = false)
    <input type="hidden" name="next" value="${form.value("next")}">
    @template.part.field(form = form, name = "name", label = "Name", autocomplete = "username", required = true)
    @template.part.field(form = form, name = "password", label = "Password", type = "password",
        autocomplete = "current-password", required = true)
    <button class="primary wide">Sign in</button>
  </form>
`)
