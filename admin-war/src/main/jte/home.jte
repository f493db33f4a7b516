@import dev.sitegate.admin.access.Customers
@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.catalog.Standing
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.admin.web.screen.Graph
@import dev.sitegate.model.App
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Site
@import dev.sitegate.settings.Schema
@import dev.sitegate.settings.schema.AppSettings
@import dev.sitegate.settings.schema.Field
@import java.util.List
@param Frame frame
@param Catalog catalog
@param Site site
@param List<Site> sites
@param Graph graph
!{List<App> apps = Customers.appsOf(catalog, site.id(), frame.now());}
!{List<Schema> schemas = apps.stream().map(app -> AppSettings.of(app).schema()).filter(schema -> schema.fields().values().stream().anyMatch(Field::isForCustomers)).toList();}
@template.part.page(frame = frame, title = site.displayName(), section = "Sites", content = @`
  <header class="heading">
    <div>
      <h1>${site.displayName()}</h1>
      <p class="address">${String.join(", ", site.hosts())}</p>
    </div>
  </header>
  @if(sites.size() > 1)
    <nav class="tabs" aria-label="Your sites">
      @for(Site each : sites)
        <a href="${frame.ownerUrl(each.scope())}" aria-current="${each.id().equals(site.id()) ? "page" : null}">${each.displayName()}</a>
      @endfor
    </nav>
  @endif
  <div class="columns">
    <div>
      <section class="card">
        <h2>Your look</h2>
        <ul class="items">
          <li><div><a href="${frame.ownerUrl(site.scope())}/files">Logo and styles</a> <small>Put your own images, fonts and style sheets in the place of the app’s.</small></div></li>
          <li><div><a href="${frame.designUrl(site.scope(), "")}">Curtain design</a> <small>The page that visitors see during maintenance.</small></div></li>
        </ul>
      </section>
      <section class="card">
        <h2>Your settings</h2>
        <ul class="items">
          @for(Schema schema : schemas)
            <li>
              <div>
                <a href="${frame.settingsUrl(site.scope(), schema.app())}">${schema.caption().label()}</a>
                <small>${String.join(", ", schema.fields().values().stream().filter(Field::isForCustomers).limit(6).map(field -> field.caption().label()).toList())}</small>
              </div>
            </li>
          @else
            <li class="muted">There are none for you to change.</li>
          @endfor
        </ul>
      </section>
    </div>
    <section class="card">
      <h2>What your visitors get</h2>
      <dl class="rows">
        @for(App app : apps)
          <dt>${app.id()}</dt>
          <dd>@template.part.standing(standing = Standing.of(catalog, new Level(site.scope(), app.id()), frame.now()), withReason = false)</dd>
        @endfor
      </dl>
      @if(apps.isEmpty())
        <p class="muted">Your site has no app yet.</p>
      @endif
    </section>
  </div>
  @template.part.graph(frame = frame, graph = graph, scope = site.scope())
`)
