@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.files.CurtainFiles
@import dev.sitegate.files.CurtainHtml
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Group
@import dev.sitegate.model.Key
@import dev.sitegate.model.Owner
@import dev.sitegate.model.Site
@import java.util.List
@param Frame frame
@param Catalog catalog
@param Owner owner
@param Group shown
@param Key logo
@param List<String> zones
@param Form form
!{boolean locked = !frame.actor().mayEdit(owner.scope()); Key design = Key.file(owner.scope(), "", CurtainFiles.DESIGN);}
@template.part.page(frame = frame, title = "Curtain design of " + owner.scope(), section = Frame.section(owner.scope()), script = "designer.js", content = @`
  @template.part.heading(frame = frame, scope = owner.scope(), tab = "design")
  @if(owner.file("", CurtainFiles.HTML) != null)
    <p class="notice warn">A stored curtain.html comes before this design. <a href="${frame.ownerUrl(owner.scope())}/files">Remove it</a> to show the design.</p>
  @elseif(shown != null)
    <p class="notice">${owner.id()} shows the curtain of the group ${shown.id()}. A design that you save here takes its place, for this site.</p>
  @endif
  <div class="columns">
    <form class="card" id="designer" method="post" enctype="multipart/form-data">
      <h2>Design</h2>
      @template.part.csrf(frame = frame)
      @template.part.conflict(form = form)
      @template.part.field(form = form, name = "title", label = "Title", disabled = locked)
      @template.part.field(form = form, name = "text", label = "Text", rows = 3, disabled = locked,
        hint = "Plain text. The message of the status or window follows it.")
      @template.part.upload(form = form, name = "logo", label = "Logo", hint = "An image of up to 2 MiB.", accept = "image/*", disabled = locked)
      <div class="ticks field">
        @if(logo != null)
          <label><input type="checkbox" name="noLogo" checked="${form.values().flag("noLogo")}" disabled="${locked}"> Show no logo</label>
        @endif
        <label><input type="checkbox" name="coloured" checked="${form.values().flag("coloured")}" disabled="${locked}"> Use these colours, in light and dark alike</label>
      </div>
      <div class="pair">
        @template.part.field(form = form, name = "background", label = "Background", type = "color", disabled = locked)
        @template.part.field(form = form, name = "ink", label = "Text colour", type = "color", disabled = locked)
        @template.part.field(form = form, name = "back", label = "Expected back (optional)", type = "datetime-local", disabled = locked,
          hint = "Shown until then. A window’s end takes its place.")
        @template.part.select(form = form, name = "zone", label = "Time zone", options = zones, none = "Choose one")
      </div>
      @if(!locked)
        @template.part.save(form = form, reach = owner instanceof Group ? catalog.sitesIn(owner.id()).size() : null)
      @endif
    </form>
    <figure class="card designed">
      <div id="designed">
        <img alt="" src="${logo == null ? null : frame.fileUrl("preview", logo)}" hidden="${logo == null}">
        <p class="site">${owner instanceof Site site ? site.displayName() : "Each site’s name"}</p>
        <strong data-shows="title" data-usual="${CurtainHtml.USUAL_TITLE}">${form.value("title")}</strong>
        <p class="lines" data-shows="text" data-usual="${CurtainHtml.USUAL_TEXT}">${form.value("text")}</p>
        <p class="until" data-shows="back"></p>
      </div>
      <figcaption>
        <p class="notice warn" id="faint" role="status" hidden>These colours are hard to read together.</p>
        With this design saved, visitors see this while ${owner.scope().toString()} is curtained.
        @if(catalog.row(design) != null)
          <a href="${frame.fileUrl("preview", design)}" target="_blank" rel="noopener">Open the saved page</a>, or
          <a href="${frame.fileUrl("edit", design)}">see its file</a>.
        @endif
      </figcaption>
    </figure>
  </div>
`)
