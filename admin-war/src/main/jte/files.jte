@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Group
@import dev.sitegate.model.Owner
@import dev.sitegate.model.Site
@import java.util.List
@param Frame frame
@param Catalog catalog
@param Owner owner
@param Form form
!{List<Group> groups = owner instanceof Site site ? catalog.groupsOf(site) : List.of();}
@template.part.page(frame = frame, title = "Files of " + owner.scope(), section = Frame.section(owner.scope()), content = @`
  @template.part.heading(frame = frame, scope = owner.scope(), tab = "files")
  <p class="muted">A stored file is served in place of the application’s own at that path. A site’s comes before its groups’.</p>
  @if(!owner.hasFiles() && groups.stream().noneMatch(Group::hasFiles))
    <p class="card empty">There is no stored file yet.</p>
  @else
    <div class="card flush">
      <table class="list">
        <thead>
          <tr><th>Path</th><th>From</th><th>App</th><th>Size</th></tr>
        </thead>
        <tbody>
          @template.part.fileRows(frame = frame, owner = owner, inherited = false)
          @for(Group group : groups)
            @template.part.fileRows(frame = frame, owner = group, inherited = true)
          @endfor
        </tbody>
      </table>
    </div>
  @endif
  @if(frame.actor().mayEdit(owner.scope()))
    <form class="card narrow" method="post" enctype="multipart/form-data">
      <h2>Add a file</h2>
      @template.part.csrf(frame = frame)
      @template.part.otherProblems(form = form, shown = List.of("path", "content", "app"))
      @template.part.field(form = form, name = "path", label = "Path within the webapp",
        hint = "Such as /images/logo.png. If it ends in /, the file keeps its name.")
      @template.part.upload(form = form, name = "content", label = "File",
        hint = "Up to 2 MiB. Choose none to write a text in the editor. HTML, SVG, scripts and templates take an admin.")
      @template.part.select(form = form, name = "app", label = "For", options = List.copyOf(catalog.apps().keySet()), none = "All apps")
      @template.part.save(form = form, button = "Add file", reach = owner instanceof Group ? catalog.sitesIn(owner.id()).size() : null)
    </form>
  @endif
`)
