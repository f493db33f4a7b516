@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.admin.web.screen.Graph
@import dev.sitegate.model.App
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Owner
@import dev.sitegate.model.Site
@import dev.sitegate.text.Text
@import java.util.List
@param Frame frame
@param Catalog catalog
@param Owner group
@param List<Site> sites
@param Graph graph
@param Form form
!{boolean editable = frame.actor().mayEdit(group.scope()); String here = frame.ownerUrl(group.scope());}
@template.part.page(frame = frame, title = "Group " + group.id(), section = "Groups", content = @`
  @template.part.heading(frame = frame, scope = group.scope(), tab = "overview")
  <div class="columns">
    <form class="card" method="post" action="${frame.url("/status")}">
      <h2>Status</h2>
      @template.part.csrf(frame = frame)
      <input type="hidden" name="back" value="${here.substring(frame.base().length())}">
      <dl class="rows">
        <dt>Whole group</dt>
        <dd>@template.part.status(frame = frame, catalog = catalog, level = new Level(group.scope(), ""))</dd>
        @for(String app : catalog.appsAndFeatures().stream().map(App::id).toList())
          <dt>${app}</dt>
          <dd>@template.part.status(frame = frame, catalog = catalog, level = new Level(group.scope(), app))</dd>
        @endfor
      </dl>
      <p class="help">An app that is enabled here opens on the group’s sites, unless another status is stricter. One that is not set is left to them.</p>
    </form>
    <form class="card" method="post" action="${here}/sites">
      <h2>${Text.count(sites.size(), "site")}</h2>
      @template.part.csrf(frame = frame)
      @if(!sites.isEmpty())
        <p class="groups">
          @for(Site site : sites.subList(0, Math.min(sites.size(), 12)))
            <a class="tag" href="${frame.url("/sites/" + site.id())}">${site.id()}</a>
          @endfor
        </p>
        <p class="help"><a href="${frame.url("/?group=" + group.id())}">See them all on the board</a></p>
      @endif
      @if(editable)
        @template.part.field(form = form, name = "sites", label = "Site ids", rows = 2,
          hint = "With commas, spaces or line breaks between them. The board can also move a selection.")
        <div class="buttons">
          <button>Add to group</button>
          <button name="leave" value="true">Remove from group</button>
        </div>
      @endif
    </form>
  </div>
  @template.part.graph(frame = frame, graph = graph, scope = group.scope())
  <form class="card narrow" method="post" action="${here}">
    <h2>Details</h2>
    @template.part.csrf(frame = frame)
    @template.part.conflict(form = form)
    @template.part.field(form = form, name = "description", label = "Description", rows = 2, disabled = !editable)
    @if(editable)
      @template.part.save(form = form)
    @endif
  </form>
  @template.part.protection(frame = frame, url = here, on = group.isProtected(), reach = "this group or one of its sites")
  @if(frame.isAdmin())
    <form class="buttons" method="post" action="${here}/delete">
      @template.part.csrf(frame = frame)
      <button class="risky">Delete group</button>
    </form>
  @endif
`)
