@import dev.sitegate.admin.access.Role
@import dev.sitegate.admin.attention.Concern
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
@param List<Concern> concerns
!{Form search = new Form(frame.query(), List.of()); boolean editor = frame.actor().is(Role.EDITOR);}
@template.part.page(frame = frame, title = "Board", section = "Board", content = @`
  <header class="heading">
    <div>
      <h1>Board</h1>
      <p class="wide-only">Each button shows what visitors get. Press it to see why, and to change it.</p>
    </div>
    @if(frame.actor().mayEdit(Scope.APP_WIDE))
      <a class="button primary" href="${frame.url("/new-site")}">New site</a>
    @endif
  </header>
  @template.part.concerns(frame = frame, concerns = concerns, brief = true)
  <form class="filters finder" role="search">
    @template.part.field(form = search, name = "q", label = "Site, host or URL", type = "search")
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
      <table class="list board ${apps.items().size() > 5 ? "dense" : ""}">
        <thead>
          <tr>
            <th scope="col">
              <div class="name">
                @if(editor)
                  <input type="checkbox" data-tick-all aria-label="Tick every site on this page">
                @endif
                Site, and its last hour
              </div>
            </th>
            <th scope="col">Whole site</th>
            @for(App app : apps.items())
              !{int features = catalog.featuresOf(app.id()).size(); boolean open = search.value("open").equals(app.id());}
              <th scope="col" class="${app.isFeature() ? "app feature" : "app"}">
                <a href="${frame.appUrl(app.id())}">${app.id().substring(0, app.id().indexOf(':') + 1)}<wbr>${app.id().substring(app.id().indexOf(':') + 1)}</a>
                @if(features > 0)
                  <small><a href="${frame.url("/") + frame.query().with("apps", "").with("open", open ? "" : app.id())}"
                      aria-label="${open ? "Hide" : "Show"} ${Text.count(features, "feature")} of ${app.id()}">${open ? "Hide" : "Show"} ${Text.count(features, "feature")}</a></small>
                @elseif(app.isFeature())
                  <small>${app.definition().byDefault().toString()} unless set</small>
                @endif
              </th>
            @endfor
          </tr>
          <tr class="everywhere">
            <th scope="row" colspan="2">On all sites</th>
            @for(App app : apps.items())
              <td>@template.part.status(frame = frame, catalog = catalog, level = new Level(Scope.APP_WIDE, app.id()))</td>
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
                  @template.part.sparkline(series = traffic.get(site.id()))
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
              <td class="whole" data-label="Whole site">
                @template.part.status(frame = frame, catalog = catalog, level = new Level(site.scope(), ""))
              </td>
              @for(App app : apps.items())
                <td class="${app.isFeature() ? "feature" : null}" data-label="${app.id()}">
                  @template.part.status(frame = frame, catalog = catalog, level = new Level(site.scope(), app.id()))
                </td>
              @endfor
            </tr>
          @endfor
        </tbody>
      </table>
    </form>
    @template.part.pager(frame = frame, slice = sites, noun = "site")
    @if(editor)
      <form class="filters bulk" id="bulk" method="post" action="${frame.url("/bulk")}" data-no-draft>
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
        <label class="tick"><input type="checkbox" name="alsoDisabled"> Curtain what is disabled too</label>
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
