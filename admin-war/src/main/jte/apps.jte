@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.App
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Scope
@import dev.sitegate.settings.Schema
@import dev.sitegate.settings.schema.AppSettings
@import dev.sitegate.text.Text
@import java.util.List
@param Frame frame
@param Catalog catalog
!{List<App> apps = catalog.wholeApps();}
@template.part.page(frame = frame, title = "Apps", section = "Apps", content = @`
  <header class="heading">
    <div>
      <h1>Apps</h1>
      <p>Nodes add their own apps and schemas when they start.</p>
    </div>
    @if(frame.isAdmin())
      <a class="button primary" href="${frame.url("/new-app")}">New app</a>
    @endif
  </header>
  @if(apps.isEmpty())
    <p class="card empty">There is no app yet.</p>
  @else
    <div class="card flush">
      <table class="list">
        <thead>
          <tr><th>App</th><th>Status</th><th>Settings</th><th>Features</th><th>Description</th></tr>
        </thead>
        <tbody>
          @for(App app : apps)
            !{Schema schema = AppSettings.of(app).schema();}
            <tr>
              <th scope="row"><a href="${frame.url("/apps/" + app.id())}">${schema.caption().label()} <small>${app.id()}</small></a></th>
              <td data-label="Status">@template.part.badge(status = app.schedule().statusAt(frame.now().toEpochMilli()))</td>
              <td data-label="Settings"><a href="${frame.settingsUrl(Scope.APP_WIDE, app.id())}">${Text.count(schema.fields().size(), "setting")}</a></td>
              <td data-label="Features"><a href="${frame.url("/apps/" + app.id() + "/features")}">${Text.count(catalog.featuresOf(app.id()).size(), "feature")}</a></td>
              <td data-label="Description">${app.description()}</td>
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
  @endif
`)
