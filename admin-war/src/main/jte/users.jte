@import dev.sitegate.admin.accounts.Accounts
@import dev.sitegate.admin.accounts.Person
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import java.util.List
@param Frame frame
@param List<Accounts.Account> accounts
@param List<Person.ProviderUser> provided
@param Form form
@param boolean byProvider
@template.part.page(frame = frame, title = "Users", section = "Users", content = @`
  <header class="heading">
    <div>
      <h1>Users</h1>
      <p>Press a name to see all that is theirs, and to end it when they leave.</p>
    </div>
  </header>
  <div class="columns">
    <section class="card">
      <h2>Accounts</h2>
      <ul class="items">
        @for(Accounts.Account account : accounts)
          <li>
            <div><a href="${frame.personUrl(account.name())}">${account.name()}</a> <small>${Frame.capital(account.grant().role())} of ${account.grant().scope()}${account.provider() ? " · signs in at the provider" : byProvider ? " · has a password, which this admin does not take" : ""}</small></div>
            <a class="button" href="${frame.url("/users/" + account.name())}" aria-label="Edit ${account.name()}">Edit</a>
          </li>
        @endfor
      </ul>
      @if(byProvider || !provided.isEmpty())
        <h3>Have signed in through the provider</h3>
        <ul class="items">
          @for(Person.ProviderUser user : provided)
            <li>
              <div>
                <a href="${frame.personUrl(user.subject())}">${user.name()}</a>
                <small>${user.grant() == null ? "No role at the provider" : Frame.capital(user.grant())} · signed in @template.part.time(at = user.signedIn())</small>
              </div>
            </li>
          @else
            <li class="muted">Nobody yet.</li>
          @endfor
        </ul>
      @endif
      <form class="filters former" action="${frame.url("/person")}">
        <div class="field">
          <label for="former">Somebody else, or who has left</label>
          <input id="former" name="name" required autocomplete="off">
        </div>
        <button>Look up</button>
      </form>
    </section>
    <form class="card" method="post">
      <h2>New user</h2>
      @template.part.csrf(frame = frame)
      @if(byProvider)
        <p class="help">A role that you give here wins over the provider's.</p>
        @template.part.field(form = form, name = "name", label = "Email address", required = true,
                             hint = "One that the provider has verified. With a subject, any name.")
        @template.part.field(form = form, name = "subject", label = "Subject (optional)",
                             hint = "The provider's id for them. The record shows it after a refused sign-in.")
      @else
        @template.part.field(form = form, name = "name", label = "Name", required = true)
        @template.part.field(form = form, name = "password", label = "Password", type = "password",
                             autocomplete = "new-password", required = true, hint = "At least 12 characters.")
      @endif
      @template.part.grant(form = form)
      <button class="primary">Add user</button>
    </form>
  </div>
`)
