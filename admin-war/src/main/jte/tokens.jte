@import dev.sitegate.admin.accounts.Tokens
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import java.util.List
@param Frame frame
@param List<Tokens.Token> tokens
@param List<String> people
@param boolean tokensApprove
@param Form form
@param String newToken
@template.part.page(frame = frame, title = "API tokens", section = "Tokens", content = @`
  <header class="heading">
    <div>
      <h1>API tokens</h1>
      <p>For the <a href="${frame.url("/api/v1/openapi.json")}">REST API</a>, OpenFeature clients and Prometheus.</p>
    </div>
  </header>
  @template.part.once(label = "Here is the token.", secret = newToken)
  <div class="columns">
    <section class="card">
      <h2>Tokens</h2>
      <ul class="items">
        @for(Tokens.Token token : tokens)
          <li>
            <div>
              ${token.name()}
              <small>
                ${Frame.capital(token.grant().role())} of ${token.grant().scope()} ·
                ${token.expires().isAfter(frame.now()) ? "expires" : "expired"} @template.part.time(at = token.expires())
              </small>
              <small>
                ${token.holder() == null ? "No holder" : "Held by " + token.holder()} ·
                made by ${token.madeBy() == null ? "somebody unknown" : token.madeBy()} ·
                @if(token.lastUsed() == null)
                  no use recorded
                @else
                  last used @template.part.time(at = token.lastUsed())
                @endif
              </small>
            </div>
            <form method="post" action="${frame.url("/tokens/" + token.name() + "/delete")}">
              @template.part.csrf(frame = frame)
              <button class="risky" aria-label="Revoke ${token.name()}">Revoke</button>
            </form>
          </li>
        @else
          <li class="muted">None.</li>
        @endfor
      </ul>
    </section>
    <form class="card" method="post">
      <h2>New token</h2>
      @template.part.csrf(frame = frame)
      @template.part.field(form = form, name = "name", label = "Name", required = true, hint = "What the history calls it, such as deploy.")
      @template.part.field(form = form, name = "for", label = "Who will hold it?", list = "people",
          hint = "It counts as that person" + (tokensApprove ? ", and so cannot approve their proposals" : "") + ". Leave this empty only for a program of your own.")
      <datalist id="people">
        @for(String person : people)
          <option value="${person}"></option>
        @endfor
      </datalist>
      @template.part.grant(form = form)
      @template.part.field(form = form, name = "lifetime", label = "Lasts", hint = "Like 12h or 90d.")
      <button class="primary">Create token</button>
    </form>
  </div>
`)
