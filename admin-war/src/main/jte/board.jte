@import dev.sitegate.admin.access.Role
@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.store.ListPage
@import dev.sitegate.admin.traffic.Series
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.App
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Schedule
@import dev.sitegate.model.Scope
@import dev.sitegate.model.Site
@import dev.sitegate.model.Status
@import dev.sitegate.text.Text
@import java.util.List
@import java.util.Map
@param Frame frame
@param Catalog catalog
@param ListPage<Site> sites
@param ListPage<App> apps
@param List<String> groups
@param Map<String, Series> traffic
@param boolean narrowed
!{Form search = new Form(frame.query(), List.of()); boolean editor = frame.actor().is(Role.EDITOR);}
@template.part.page(frame = frame, title = "Board", section = "Board", content = @`
  <header class="heading">
    <div>
      <h1>Board</h1>
      <p>The strictest status is in force: the site’s, its groups’, the app’s, or the one set for the app on that site.</p>
    </div>
    @if(frame.actor().mayEdit(Scope.APP_WIDE))
      <a class="button primary" href="${frame.url("/new-site")}">New site</a>
    @endif
  </header>
  <form class="filters" role="search">
    @template.part.field(form = search, name = "q", label = "Site or host", type = "search")
    @if(!groups.isEmpty())
      @template.part.select(form = search, name = "group", label = "Group", options = groups, none = "All")
    @endif
    @template.part.select(form = search, name = "app", label = "App", options = List.copyOf(catalog.apps().keySet()), none = "All")
    @template.part.select(form = search, name = "status", label = "Status", options = List.of(Status.values()), none = "Any")
    <button>Filter</button>
    @if(narrowed)
      <a class="button quiet" href="${frame.url("/")}">Clear</a>
    @endif
  </form>
  @if(sites.total() == 0)
    <p class="card empty">${narrowed ? "No site matches." : frame.actor().seesEverySite() ? "There is no site yet. Create one, or import a site document." : "Your role names no site that exists."}</p>
  @else
    @if(apps.total() == 0)
      <p class="notice">There is no app yet. An app appears here once a node that declares it has started.</p>
    @endif
    @template.part.pager(frame = frame, slice = apps, noun = "app", parameter = "apps")
    <form class="card flush" method="post" action="${frame.url("/status")}" data-keep-place>
      @template.part.csrf(frame = frame, back = true)
      <table class="list board">
        <thead>
          <tr>
            <th scope="col">
              <div class="name">
                @if(editor)
                  <input type="checkbox" data-tick-all aria-label="Tick every site on this page">
                @endif
                Site
              </div>
            </th>
            <th scope="col">Whole site</th>
            <th scope="col">Last hour</th>
            @for(App app : apps.items())
              !{int features = catalog.featuresOf(app.id()).size(); boolean open = search.value("open").equals(app.id());}
              <th scope="col" class="${app.isFeature() ? "app feature" : "app"}">
                <a href="${frame.appUrl(app.id())}">${app.id()}</a>
                <span class="muted">on all sites</span>
                @template.part.levelStatus(frame = frame, level = new Level(Scope.APP_WIDE, app.id()), schedule = app.schedule())
                @if(features > 0)
                  <small><a href="${frame.with("open", open ? "" : app.id())}">${open ? "Hide" : "Show"} ${Text.count(features, "feature")}</a></small>
                @elseif(app.isFeature())
                  <small>${app.definition().byDefault().toString()} unless set</small>
                @endif
              </th>
            @endfor
          </tr>
        </thead>
        <tbody>
          @for(Site site : sites.items())
            <tr>
              <th scope="row">
                <div class="name">
                  @if(editor)
                    <input type="checkbox" form="bulk" name="site" value="${site.id()}" aria-label="Tick ${site.id()}">
                  @endif
                  <a href="${frame.url("/sites/" + site.id())}">${site.displayName()} <small>${site.id()}</small></a>
                </div>
                @if(!site.groups().isEmpty() || site.isProtected())
                  <div class="groups">
                    @if(site.isProtected())
                      <span class="tag">Protected</span>
                    @endif
                    @for(String group : site.groups())
                      <a class="tag" href="${frame.url("/?group=" + group)}" title="Show the sites in ${group}">${group}</a>
                    @endfor
                  </div>
                @endif
              </th>
              <td data-label="Whole site">
                @template.part.levelStatus(frame = frame, level = new Level(site.scope(), ""), schedule = site.schedule())
              </td>
              <td class="recent" data-label="Last hour">
                @template.part.sparkline(series = traffic.get(site.id()))
              </td>
              @for(App app : apps.items())
                <td class="${app.isFeature() ? "feature" : null}" data-label="${app.id()}">
                  @template.part.pairStatus(frame = frame, catalog = catalog, site = site, app = app.id())
                </td>
              @endfor
            </tr>
          @endfor
        </tbody>
      </table>
    </form>
    @template.part.pager(frame = frame, slice = sites, noun = "site")
    @if(editor)
      <form class="filters bulk" id="bulk" method="post" action="${frame.url("/bulk")}">
        @template.part.csrf(frame = frame, back = true)
        @for(String name : List.of("q", "group", "app", "status"))
          <input type="hidden" name="${name}" value="${search.value(name)}">
        @endfor
        <div class="field">
          <label for="everyMatch">Change many</label>
          <select id="everyMatch" name="everyMatch">
            <option value="false">The ticked sites</option>
            <option value="true">All ${Text.count(sites.total(), narrowed ? "matching site" : "site")}</option>
          </select>
        </div>
        @template.part.select(form = new Form(frame.query().with("level", search.value("app")), List.of()), name = "level", label = "App", options = List.copyOf(catalog.apps().keySet()), none = "Whole site")
        @template.part.select(form = search, name = "to", label = "To", options = List.of("enabled", "curtained", "disabled", Schedule.INHERITED_WORD).subList(0, groups.isEmpty() ? 3 : 4), none = "Choose one")
        <button>Apply</button>
        @if(!groups.isEmpty() && frame.actor().seesEverySite())
          @template.part.select(form = search, name = "target", label = "Or move them", options = groups, none = "Choose a group")
          <button formaction="${frame.url("/bulk-group")}">Add to group</button>
          <button formaction="${frame.url("/bulk-group")}" name="leave" value="true">Take out</button>
        @endif
      </form>
    @endif
  @endif
`)
