@import dev.sitegate.admin.web.screen.Frame
@param Frame frame
@param String target
@template.part.page(frame = frame, title = "Signed out", moveTo = target, content = @`
  <div class="card">
    <p class="brand"><img src="${frame.asset("icon.svg")}" alt="" width="24" height="24"> Sitegate</p>
    <h1>Signed out</h1>
    <a class="button primary wide" href="${target}">Sign out at the provider too</a>
  </div>
`)
