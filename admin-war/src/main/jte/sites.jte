@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.catalog.Standing
@import dev.sitegate.admin.store.ListPage
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Scope
@import dev.sitegate.model.Site
@import java.util.List
@param Frame frame
@param Catalog catalog
@param ListPage<Site> sites
@template.part.page(frame = frame, title = "Sites", section = "Sites", content = @`
  <header class="heading">
    <h1>Sites</h1>
    @if(frame.actor().mayEdit(Scope.APP_WIDE))
      <a class="button primary" href="${frame.url("/new-site")}">New site</a>
    @endif
  </header>
  <form class="filters" role="search">
    @template.part.field(form = new Form(frame.query(), List.of()), name = "q", label = "Site, host or URL", type = "search")
    <button>Search</button>
  </form>
  @if(sites.total() == 0)
    <p class="card empty">No site found.</p>
  @else
    <div class="card flush">
      <table class="list">
        <thead>
          <tr><th>Site</th><th>Status</th><th>Groups</th><th>Hosts</th><th>Description</th></tr>
        </thead>
        <tbody>
          @for(Site site : sites.items())
            <tr>
              <th scope="row"><a href="${frame.url("/sites/" + site.id())}">${site.displayName()} <small>${site.id()}</small></a></th>
              <td data-label="Status">@template.part.standing(standing = Standing.of(catalog, new Level(site.scope(), ""), frame.now()))</td>
              <td data-label="Groups">${String.join(", ", site.groups())}</td>
              <td data-label="Hosts">${String.join(", ", site.hosts())}</td>
              <td data-label="Description">${site.description()}</td>
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
    @template.part.pager(frame = frame, slice = sites, noun = "site")
  @endif
`)
