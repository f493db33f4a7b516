@import dev.sitegate.admin.web.accounts.SignOnPrompt
@import dev.sitegate.admin.web.screen.Frame
@param Frame frame
@param SignOnPrompt prompt
@template.part.page(frame = frame, title = "Sign in", content = @`
  <div class="card">
    <p class="brand"><img src="${frame.asset("icon.svg")}" alt="" width="24" height="24"> Sitegate</p>
    <h1>Sign in</h1>
    @if(!prompt.problem().isEmpty())
      <p class="notice bad" role="alert">${prompt.problem()}</p>
    @endif
    @if(prompt.down())
      <p class="notice warn" role="status">The sign-in provider cannot be reached just now. API tokens and the command line still work.</p>
    @endif
    <a class="button primary wide" href="${frame.url(prompt.start())}">${prompt.down() ? "Try again" : prompt.noRole() ? "Sign in as somebody else" : "Sign in with single sign-on"}</a>
  </div>
`)
