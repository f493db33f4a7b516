@import dev.sitegate.admin.access.Customers
@import dev.sitegate.admin.files.Originals
@import dev.sitegate.admin.store.ListPage
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.files.FileType
@import dev.sitegate.model.App
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Group
@import dev.sitegate.model.Key
@import dev.sitegate.model.Owner
@import dev.sitegate.model.Site
@import java.util.List
@param Frame frame
@param Catalog catalog
@param Owner owner
@param ListPage<Originals.Original> originals
@param Form form
!{List<Group> groups = owner instanceof Site site ? catalog.groupsOf(site) : List.of();}
@template.part.page(frame = frame, title = "Files of " + owner.scope(), section = Frame.section(owner.scope()), content = @`
  @template.part.heading(frame = frame, scope = owner.scope(), tab = "files")
  <p class="muted">A stored file is served in place of the application’s own at that path.${frame.isCustomer() ? "" : " A site’s comes before its groups’."}</p>
  @if(!owner.hasFiles() && groups.stream().noneMatch(Group::hasFiles))
    <p class="card empty">There is no stored file yet.</p>
  @else
    <div class="card flush">
      <table class="list">
        <thead>
          <tr><th>Path</th><th>From</th><th>App</th><th>Size</th></tr>
        </thead>
        <tbody>
          @template.part.fileRows(frame = frame, owner = owner, shownFor = owner.scope())
          @for(Group group : groups)
            @template.part.fileRows(frame = frame, owner = group, shownFor = owner.scope())
          @endfor
        </tbody>
      </table>
    </div>
  @endif
  @if(originals.total() > 0 || frame.query().has("q"))
    <section class="card" id="originals">
      <h2>The app’s own files</h2>
      <form class="filters" role="search" action="#originals">
        @template.part.field(form = new Form(frame.query(), List.of()), name = "q", label = "Part of a path", type = "search")
        <button>Search</button>
      </form>
      <ul class="gallery">
        @for(Originals.Original file : originals.items())
          !{Key key = Key.file(owner.scope(), owner.fileOfJust("", file.path()) != null ? "" : file.app(), file.path());}
          <li>
            <a href="${frame.fileUrl("edit", key)}" aria-label="Replace ${file.path()} of ${file.app()}">
              @if(file.type().isImage() && file.hash() != null)
                <img src="${frame.fileUrl("preview", Key.file(owner.scope(), file.app(), file.path()))}&original" alt="" loading="lazy">
              @else
                <span>${FileType.ending(file.path())}</span>
              @endif
              <code>${file.path()}</code>
            </a>
            <small>${file.app()}${owner.file(file.app(), file.path()) == null ? "" : " · replaced"}</small>
          </li>
        @else
          <li class="muted">No file matches.</li>
        @endfor
      </ul>
      @template.part.pager(frame = frame, slice = originals, noun = "file")
    </section>
  @endif
  @if(frame.actor().mayCustomise(owner.scope()))
    <form class="card narrow" method="post" enctype="multipart/form-data">
      <h2>Add a file</h2>
      @template.part.csrf(frame = frame)
      @template.part.otherProblems(form = form, shown = List.of("path", "content", "app"))
      @template.part.field(form = form, name = "path", label = "Path or URL",
        hint = "Paste the address at which visitors see it, or give its path within the webapp. If that ends in /, the file keeps its name.")
      @template.part.upload(form = form, name = "content", label = "File",
        hint = "Up to 2 MiB. Choose none to open what is served there today. HTML, SVG, scripts and templates take an admin.")
      @template.part.select(form = form, name = "app", label = "For", options = (frame.isCustomer() ? Customers.appsOf(catalog, owner.id(), frame.now()) : catalog.appsAndFeatures()).stream().map(App::id).toList(), none = "All apps")
      @template.part.save(form = form, button = "Add file", reach = owner instanceof Group ? catalog.sitesIn(owner.id()).size() : null)
    </form>
  @endif
`)
