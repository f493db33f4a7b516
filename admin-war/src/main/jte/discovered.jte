@import dev.sitegate.admin.catalog.Discoveries
@import dev.sitegate.admin.store.ListPage
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.App
@import dev.sitegate.model.Scope
@import java.util.List
@param Frame frame
@param App app
@param ListPage<Discoveries.Found> keys
!{String adopted = app.id() + "." + App.ADOPTED + ".";}
@template.part.page(frame = frame, title = "Discovered keys of " + app.id(), section = "Apps", content = @`
  @template.part.heading(frame = frame, app = app.id(), tab = "discovered")
  <p class="muted">
    With <code>sitegate.discover=true</code> the agent lists here the keys that the app reads: their names, never
    their values. A key that is read at start-up takes a new value when its context restarts.
  </p>
  <form class="filters" role="search">
    @template.part.field(form = new Form(frame.query(), List.of()), name = "q", label = "Key or class", type = "search")
    <button>Search</button>
  </form>
  @if(keys.total() == 0)
    <p class="card empty">No key found.</p>
  @else
    <div class="card flush">
      <table class="list">
        <thead>
          <tr><th>Key, and the class that reads it</th><th>Way</th><th>When</th><th>Setting</th></tr>
        </thead>
        <tbody>
          @for(Discoveries.Found key : keys.items())
            <tr>
              <th scope="row"><code>${key.key()}</code> <small>${key.reader()}</small></th>
              <td data-label="Way">${key.via()}</td>
              <td data-label="When">${key.atStartUp() && key.inRequests() ? "start-up, requests" : key.inRequests() ? "requests" : key.atStartUp() ? "start-up" : "background"}</td>
              <td data-label="Setting">
                <form class="buttons" method="post" data-keep-place
                      action="${frame.url("/apps/" + app.id() + (key.setting().isEmpty() ? "/adopt" : "/release"))}">
                  @template.part.csrf(frame = frame, back = true)
                  @if(!key.setting().isEmpty())
                    <a href="${frame.settingsUrl(Scope.APP_WIDE, app.id())}#${key.setting().substring(app.id().length() + 1)}">Managed</a>
                    @if(frame.isAdmin() && key.setting().startsWith(adopted))
                      <button class="quiet" name="name" value="${key.setting().substring(adopted.length())}">Release</button>
                    @endif
                  @elseif(key.via().equals("datasource"))
                    <span class="muted">Bind it in a schema</span>
                  @elseif(frame.isAdmin())
                    <input type="hidden" name="via" value="${key.via()}">
                    <button name="key" value="${key.key()}">Adopt</button>
                    <label><input type="checkbox" name="secret" checked="${key.soundsSecret()}"> Secret</label>
                    <label title="Let it vary by site even where sites share one context">
                      <input type="checkbox" name="perSite"> Per site
                    </label>
                  @endif
                </form>
              </td>
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
    @template.part.pager(frame = frame, slice = keys, noun = "key")
  @endif
`)
