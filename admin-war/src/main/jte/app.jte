@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.App
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Scope
@param Frame frame
@param Catalog catalog
@param App app
@param Form form
@template.part.page(frame = frame, title = app.id(), section = "Apps", content = @`
  @template.part.heading(frame = frame, app = app.id(), tab = "overview")
  <div class="columns">
    <form class="card" method="post">
      <h2>Details</h2>
      @template.part.csrf(frame = frame)
      @template.part.conflict(form = form)
      @template.part.field(form = form, name = "description", label = "Description", rows = 2, disabled = !frame.isAdmin())
      @template.part.field(form = form, name = "schema", label = "Schema", rows = 16, type = "code", disabled = !frame.isAdmin(),
          hint = "A node that brings its own schema keeps to that one. Dropping a field never deletes its values.")
      @if(frame.isAdmin())
        @template.part.save(form = form)
      @endif
    </form>
    <form class="card" method="post" action="${frame.url("/status")}">
      <h2>Status on all sites</h2>
      @template.part.csrf(frame = frame, back = true)
      @template.part.status(frame = frame, catalog = catalog, level = new Level(Scope.APP_WIDE, app.id()))
      <p class="help"><a href="${frame.url("/?app=" + app.id())}">See it site by site</a></p>
    </form>
  </div>
  @template.part.protection(frame = frame, url = frame.url("/apps/" + app.id()), on = app.isProtected(), reach = "this app on any site")
  @if(frame.isAdmin())
    <form class="buttons" method="post" action="${frame.url("/apps/" + app.id() + "/delete")}">
      @template.part.csrf(frame = frame)
      <button class="risky">Delete app</button>
    </form>
  @endif
`)
