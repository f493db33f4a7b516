@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.catalog.Standing
@import dev.sitegate.admin.resource.GroupResource
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Scope
@import dev.sitegate.text.Text
@import java.util.List
@param Frame frame
@param Catalog catalog
@param List<GroupResource> groups
@param Form form
@template.part.page(frame = frame, title = "Groups", section = "Groups", content = @`
  <header class="heading">
    <div>
      <h1>Groups</h1>
      <p>A plan, a region or a release ring. Its sites get its statuses, values and files.</p>
    </div>
  </header>
  @if(groups.isEmpty())
    <p class="card empty">There is no group yet.</p>
  @else
    <div class="card flush">
      <table class="list">
        <thead>
          <tr><th>Group</th><th>Status</th><th>Sites</th><th>Description</th></tr>
        </thead>
        <tbody>
          @for(GroupResource group : groups)
            <tr>
              <th scope="row"><a href="${frame.url("/groups/" + group.id())}">${group.id()}</a></th>
              <td data-label="Status">
                @template.part.standing(standing = Standing.of(catalog, new Level(Scope.group(group.id()), ""), frame.now()))
              </td>
              <td data-label="Sites"><a href="${frame.url("/?group=" + group.id())}">${Text.count(group.sites(), "site")}</a></td>
              <td data-label="Description">${group.description()}</td>
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
  @endif
  @if(frame.actor().mayEdit(Scope.APP_WIDE))
    <form class="card narrow" method="post">
      <h2>New group</h2>
      @template.part.csrf(frame = frame)
      @template.part.field(form = form, name = "id", label = "Name", required = true, hint = "ASCII letters, digits, - or _, such as gold or eu.")
      @template.part.field(form = form, name = "description", label = "Description")
      @template.part.save(form = form, button = "Create group")
    </form>
  @endif
`)
