@import dev.sitegate.admin.accounts.Accounts
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@param Frame frame
@param Accounts.Account account
@param Form form
!{String name = account.name();}
@template.part.page(frame = frame, title = name, section = "Users", content = @`
  <header class="heading">
    <div>
      <p class="crumbs"><a href="${frame.url("/users")}">Users</a></p>
      <h1>${name}</h1>
    </div>
  </header>
  <form class="card narrow" method="post">
    @template.part.csrf(frame = frame)
    @template.part.conflict(form = form)
    <input type="hidden" name="version" value="${form.value("version")}">
    @template.part.grant(form = form)
    @if(account.provider())
      <p class="help">
        Signs in at the provider.
        ${account.subject() == null ? "They have not done so yet." : "Their subject there is " + account.subject() + "."}
      </p>
    @else
      @template.part.field(form = form, name = "password", label = "New password", type = "password",
                           autocomplete = "new-password", hint = "Empty keeps the present one. A new one ends their sign-ins.")
    @endif
    <button class="primary">Save</button>
  </form>
  <form class="buttons" method="post" action="${frame.url("/users/" + name + "/delete")}">
    @template.part.csrf(frame = frame)
    <a class="button" href="${frame.personUrl(name)}">All that is theirs</a>
    <button class="risky">Remove user</button>
  </form>
`)
