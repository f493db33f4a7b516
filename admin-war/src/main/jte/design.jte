@import dev.sitegate.admin.feature.StartingPoint
@import dev.sitegate.admin.web.files.DesignSheet
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.files.CurtainFiles
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Group
@import dev.sitegate.model.Key
@import dev.sitegate.model.Owner
@import dev.sitegate.model.Scope
@import dev.sitegate.model.Site
@import java.util.List
@param Frame frame
@param Catalog catalog
@param DesignSheet sheet
@param List<String> zones
@param Form form
<%-- With no owner, it is a feature's design for all sites. --%>
!{Scope scope = sheet.scope(); Owner owner = catalog.owner(scope); String feature = sheet.feature(); Key logo = sheet.logo(); List<String> groups = sheet.groups();}
!{String subject = feature.isEmpty() ? scope.toString() : Key.level(scope, feature).toString();}
!{boolean locked = !frame.actor().mayCustomise(scope); Key design = Key.file(scope, feature, CurtainFiles.DESIGN);}
@template.part.page(frame = frame, title = "Curtain design of " + subject, section = Frame.section(scope), script = "designer.js", content = @`
  @template.part.heading(frame = frame, scope = scope, app = feature, tab = "design")
  @if(owner == null)
    <p class="notice">Each site shows this with its own logo and colours. For other words on one site or in one group, open the feature’s curtain there.</p>
  @elseif(owner.fileOfJust(feature, CurtainFiles.HTML) != null)
    <p class="notice warn">A stored curtain.html comes before this design, of which only the status counts. @if(!frame.isCustomer())<a href="${frame.ownerUrl(owner.scope())}/files">Remove it</a> to show the design.@endif</p>
  @elseif(!groups.isEmpty() && !frame.isCustomer())
    <p class="notice">${owner.id()} shows the curtain of the group ${groups.get(0)}${groups.size() == 1 ? "" : ", or that of " + String.join(" or ", groups.subList(1, groups.size())) + " while that group’s status closes it"}. The form starts from that design. What you save takes its place, for this site.</p>
  @endif
  <div class="columns">
    <form class="card" id="designer" data-words="${frame.designUrl(scope, feature, "/words")}" method="post" enctype="multipart/form-data">
      <h2>Design</h2>
      @template.part.csrf(frame = frame)
      @template.part.conflict(form = form)
      @template.part.otherProblems(form = form, shown = List.of("version", "title", "text", "status", "language", "link", "button", "background", "ink", "back", "zone", "backText", owner == null ? "" : "logo"))
      @if(!locked)
        <nav class="groups field" aria-label="Starting points">
          <span class="muted">Start from</span>
          @for(StartingPoint start : StartingPoint.values())
            <a class="tag" href="${frame.with("start", start)}" data-starts-anew>${start.label}</a>
          @endfor
        </nav>
      @endif
      @template.part.field(form = form, name = "title", label = "Title", disabled = locked)
      @template.part.field(form = form, name = "text", label = "Text", rows = 3, disabled = locked,
        hint = "Plain text. The message of the status or window follows it.")
      <div class="pair">
        @template.part.field(form = form, name = "status", label = "HTTP status", disabled = locked, hint = "Empty is 503. Use 402 for a suspension, 403 for an offer, or 301 or 307 to redirect.")
        @template.part.field(form = form, name = "language", label = "Language", disabled = locked, hint = "Such as de or pt-BR. Times are written in it.")
        @template.part.field(form = form, name = "link", label = "Link (optional)", disabled = locked, hint = "For the button or the redirect. It may hold {site}, and end in {path}.")
        @template.part.field(form = form, name = "button", label = "Words on the button", disabled = locked)
      </div>
      @if(owner != null)
        @template.part.upload(form = form, name = "logo", label = "Logo", hint = "An image of up to 2 MiB.", accept = "image/*", disabled = locked)
      @endif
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
      @template.part.field(form = form, name = "backText", label = "Words for the return", disabled = locked, hint = "In place of “Expected back on”. The time follows, or stands for {time}.")
      @if(!locked)
        @template.part.save(form = form, reach = owner instanceof Group ? catalog.sitesIn(owner.id()).size() : null)
      @endif
    </form>
    <figure class="card designed">
      <div id="designed">
        <img alt="" src="${logo == null ? null : frame.fileUrl("preview", logo)}" hidden="${logo == null}">
        <p class="site">${owner instanceof Site site ? site.displayName() : "Each site’s name"}</p>
        <strong data-shows="title">${sheet.words().title()}</strong>
        <p class="lines" data-shows="text">${sheet.words().text()}</p>
        <span class="link" data-shows="button">${sheet.words().button()}</span>
        <p class="until" data-shows="back">${sheet.words().back()}</p>
      </div>
      <figcaption>
        <p class="notice warn" id="faint" role="status" hidden>These colours are hard to read together.</p>
        With this design saved, visitors see this while ${subject} is curtained${feature.isEmpty() && scope.isGroup() ? ", unless their site has a design of its own" : ""}.
        @if(owner != null && catalog.row(design) != null)
          <a href="${frame.fileUrl("preview", design)}" target="_blank" rel="noopener">Open the saved page</a>, or
          <a href="${frame.fileUrl("edit", design)}">see its file</a>.
        @endif
      </figcaption>
    </figure>
  </div>
  @if(!locked && sheet.isOwn())
    <form class="buttons" method="post" action="${frame.designUrl(scope, feature, "/remove")}">
      @template.part.csrf(frame = frame)
      <button class="risky">Remove this design</button>
    </form>
  @endif
`)
