@import dev.sitegate.admin.access.Rights
@import dev.sitegate.admin.files.StoredFiles
@import dev.sitegate.admin.web.files.FileEditor
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.files.FileKind
@import dev.sitegate.files.FileType
@import dev.sitegate.model.Key
@import dev.sitegate.text.Text
@import java.util.List
@param Frame frame
@param Key key
@param FileEditor editor
@param Form form
!{boolean editable = Rights.mayChangeFile(frame.actor(), key);}
@template.part.page(frame = frame, title = Frame.capital(key), section = Frame.section(key.scope()), script = "editor.js", content = @`
  @template.part.heading(frame = frame, scope = key.scope(), tab = "files")
  <form class="card file" method="post" enctype="multipart/form-data" action="${frame.fileUrl("edit", key)}">
    <h2><code>${key.name()}</code></h2>
    <p class="muted">
      ${editor.file() == null ? "Not stored yet" : Text.count(editor.file().size(), "byte")}, for ${key.app().isEmpty() ? "all apps" : key.app()}
      @if(editor.file() != null && editor.type() != null)
        · <a href="${frame.fileUrl("preview", key)}" target="_blank" rel="noopener">Preview</a>
      @endif
      @if(editor.file() != null)
        · <a href="${frame.fileUrl("download", key)}">Download</a>
      @endif
    </p>
    @template.part.csrf(frame = frame)
    <p>@template.part.waiting(frame = frame, proposals = frame.guard().proposals(key::equals))</p>
    @for(String doubt : editor.doubts())
      <p class="notice warn">${doubt}.</p>
    @endfor
    @if(editor.file() == null && editor.served() != null)
      <p class="notice">Visitors get ${editor.served().source()} today${editor.served().content() == null ? ", which the admin cannot show" : ", which you see below"}.</p>
    @endif
    @template.part.conflict(form = form)
    @template.part.otherProblems(form = form, shown = List.of("version", "replacement"))
    @if(editor.type() == null)
      <p class="notice warn">Nodes do not serve a file of this kind or at this path. Remove it.</p>
    @elseif(!editable && frame.actor().mayEdit(key.scope()))
      <p class="notice">This kind of file can run code, so only an admin may change it.</p>
    @elseif(editor.type().kind() == FileKind.TEMPLATE)
      <p class="notice">A template runs only on nodes with <code>sitegate.files.templates=true</code>. Its preview shows its source.</p>
    @endif
    @if(editor.isText())
      <div class="field">
        <label for="content">Content</label>
        <textarea id="content" name="content" class="code" rows="20" spellcheck="false" readonly="${!editable}"
                  data-editor="${FileType.ending(key.name())}">${"\n" + form.value("content")}</textarea>
      </div>
    @elseif(editor.served() != null && editor.served().content() != null && editor.type() != null && editor.type().isImage())
      <p class="picture"><img src="${frame.fileUrl("preview", key)}" alt="The image that visitors get"></p>
    @endif
    @if(editable && editor.type() != null)
      @template.part.upload(form = form, name = "replacement", label = editor.isText() ? "Or replace it with a file" : "Replace it with a file", hint = "Up to 2 MiB. A browser that has seen the app’s original may keep that for some days.")
      @template.part.save(form = form, reach = editor.reach())
      @if(editor.isText())
        <p><button formaction="${frame.fileUrl("preview", key)}" formtarget="_blank">Preview without saving</button></p>
      @endif
    @endif
  </form>
  @if(editor.compared() != null)
    <section class="card file" id="versions">
      <h2>Versions</h2>
      <form method="post" action="${frame.fileUrl("restore", key)}">
        @template.part.csrf(frame = frame)
        <ul class="items">
          @for(StoredFiles.Version version : editor.versions())
            !{boolean isPresent = editor.file() != null && version.equals(editor.versions().get(0));}
            <li>
              <div>
                @template.part.time(at = version.at())
                <small>${Text.count(version.file().size(), "byte")}${frame.isCustomer() ? "" : " · " + version.author()}${isPresent ? " · the present one" : ""}</small>
              </div>
              <div class="buttons">
                <a class="button" href="${frame.fileUrl("preview", key)}&revision=${version.revision()}" target="_blank" rel="noopener" aria-label="View version ${version.revision()}">View</a>
                @if(!isPresent && editor.isText())
                  <a class="button" href="${frame.fileUrl("edit", key)}&against=${version.revision()}#difference" aria-label="Compare version ${version.revision()}">Compare</a>
                @endif
                @if(!isPresent && editable)
                  <button name="revision" value="${version.revision()}" aria-label="Restore version ${version.revision()}">Restore</button>
                @endif
              </div>
            </li>
          @endfor
        </ul>
      </form>
      @if(editor.isText())
        <h3 id="difference">Against the version of @template.part.time(at = editor.compared().at())</h3>
        @if(editor.diff() == null)
          <p class="muted">The two cannot be compared line by line.</p>
        @elseif(editor.diff().isEmpty())
          <p class="muted">They differ in no more than their line breaks.</p>
        @else
          @template.part.diff(diff = editor.diff())
        @endif
      @endif
    </section>
  @endif
  @if(editable && editor.file() != null)
    <form class="buttons" method="post" action="${frame.ownerUrl(key.scope())}/files/remove">
      @template.part.csrf(frame = frame)
      <input type="hidden" name="path" value="${key.name()}">
      <input type="hidden" name="app" value="${key.app()}">
      <button class="risky">Remove file</button>
    </form>
  @endif
`)
