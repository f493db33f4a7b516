@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Scope
@param Frame frame
@param Form form
@template.part.page(frame = frame, title = "New site", section = "Sites", content = @`
  <header class="heading"><h1>New site</h1></header>
  <form class="card narrow" method="post">
    @template.part.csrf(frame = frame)
    @template.part.field(form = form, name = "id", label = "Id", required = true,
        hint = "Its name in URLs, for good: ASCII letters, digits, - or _.")
    @template.part.siteFields(frame = frame, form = form, scope = Scope.APP_WIDE)
    @template.part.field(form = form, name = "clone", label = "Clone from",
        hint = "The id of a site whose statuses and settings to copy. Without one, every app starts disabled.")
    @template.part.save(form = form, button = "Create site")
  </form>
`)
