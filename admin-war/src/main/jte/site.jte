@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.admin.web.screen.Graph
@import dev.sitegate.model.App
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Scope
@import dev.sitegate.model.Site
@param Frame frame
@param Catalog catalog
@param Site site
@param Graph graph
@param Form form
@template.part.page(frame = frame, title = site.displayName(), section = "Sites", content = @`
  @template.part.heading(frame = frame, scope = site.scope(), tab = "overview")
  <div class="columns">
    <form class="card" method="post">
      <h2>Details</h2>
      @template.part.csrf(frame = frame)
      @template.part.conflict(form = form)
      @template.part.siteFields(frame = frame, form = form, scope = site.scope())
      @if(frame.actor().mayEdit(site.scope()))
        @template.part.save(form = form)
      @endif
    </form>
    <form class="card" method="post" action="${frame.url("/status")}" data-keep-place>
      <h2>Status</h2>
      @template.part.csrf(frame = frame, back = true)
      <dl class="rows">
        <dt>Whole site</dt>
        <dd>@template.part.status(frame = frame, catalog = catalog, level = new Level(site.scope(), ""))</dd>
        @for(String app : catalog.appsAndFeatures().stream().map(App::id).toList())
          <dt>${app}</dt>
          <dd>@template.part.status(frame = frame, catalog = catalog, level = new Level(site.scope(), app))</dd>
        @endfor
      </dl>
    </form>
  </div>
  @template.part.graph(frame = frame, graph = graph, scope = site.scope())
  @template.part.protection(frame = frame, url = frame.ownerUrl(site.scope()), on = site.isProtected(), reach = "this site")
  <form class="buttons" method="post" action="${frame.url("/sites/" + site.id() + "/delete")}">
    @template.part.csrf(frame = frame)
    <a class="button" href="${frame.url("/compare?left=" + site.id())}">Compare with another site</a>
    <a class="button" href="${frame.url("/export?site=" + site.id())}">Export</a>
    @if(frame.actor().mayEdit(Scope.APP_WIDE))
      <a class="button" href="${frame.url("/new-site?clone=" + site.id())}">Clone</a>
    @endif
    @if(frame.isAdmin())
      <button class="risky">Delete site</button>
    @endif
  </form>
`)
