@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.resource.GroupResource
@import dev.sitegate.admin.store.ListPage
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.App
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Scope
@import dev.sitegate.model.Status
@import dev.sitegate.text.Text
@param Frame frame
@param Catalog catalog
@param ListPage<GroupResource> groups
@param ListPage<App> rows
@template.part.page(frame = frame, title = "Plans", section = "Plans", content = @`
  <header class="heading">
    <div>
      <h1>Plans</h1>
      <p>What each group gives its sites. Where neither a site nor any of its groups has a status, the default is in force.</p>
    </div>
  </header>
  @if(groups.total() == 0 || rows.total() == 0)
    <p class="card empty">A plan is a <a href="${frame.url("/groups")}">group</a> that is given <a href="${frame.url("/apps")}">apps and their features</a>. There is no ${groups.total() == 0 ? "group" : "app"} yet.</p>
  @else
    @template.part.pager(frame = frame, slice = groups, noun = "group", parameter = "groups")
    <form class="card flush" method="post" action="${frame.url("/status")}" data-keep-place>
      @template.part.csrf(frame = frame, back = true)
      <table class="list board">
        <thead>
          <tr>
            <th scope="col">App or feature</th>
            <th scope="col">Default</th>
            @for(GroupResource group : groups.items())
              <th scope="col" class="app">
                <a href="${frame.ownerUrl(Scope.group(group.id()))}">${group.id()}</a>
                <span class="muted">${Text.count(group.sites(), "site")}</span>
              </th>
            @endfor
          </tr>
        </thead>
        <tbody>
          @for(App app : rows.items())
            <tr class="${app.isFeature() ? "feature" : null}">
              <th scope="row">
                <a href="${frame.appUrl(app.id())}">${app.id()} <small>${app.description()}</small></a>
              </th>
              <td class="default" data-label="Default">
                @template.part.badge(status = app.definition().byDefault())
                @if(app.schedule().statusAt(frame.now().toEpochMilli()) != Status.ENABLED)
                  <small>${app.schedule().statusAt(frame.now().toEpochMilli()).toString()} on all sites</small>
                @endif
              </td>
              @for(GroupResource group : groups.items())
                <td data-label="${group.id()}">
                  @template.part.status(frame = frame, catalog = catalog, level = new Level(Scope.group(group.id()), app.id()))
                </td>
              @endfor
            </tr>
          @endfor
        </tbody>
      </table>
    </form>
    @template.part.pager(frame = frame, slice = rows, noun = "row")
  @endif
`)
