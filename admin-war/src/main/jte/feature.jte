@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.explain.Explanation
@import dev.sitegate.admin.explain.Explanations
@import dev.sitegate.admin.feature.StartingPoint
@import dev.sitegate.admin.web.feature.FeatureSheet
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.App
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Scope
@import dev.sitegate.model.Status
@import java.util.List
@param Frame frame
@param Catalog catalog
@param FeatureSheet sheet
@param Form form
!{App feature = sheet.feature(); boolean locked = !frame.isAdmin();}
@template.part.page(frame = frame, title = feature == null ? "New feature of " + sheet.app() : feature.id(), section = "Apps", content = @`
  @template.part.heading(frame = frame, app = feature == null ? sheet.app() : feature.id(), tab = feature == null ? "features" : "overview")
  <form class="columns" method="post">
    <section class="card">
      <h2>${feature == null ? "New feature" : "Definition"}</h2>
      @template.part.csrf(frame = frame)
      @template.part.conflict(form = form)
      @template.part.otherProblems(form = form, shown = List.of("version", "id", "description", "paths", "except", "methods", "default", "design", "sites", "url", "method"))
      @if(feature == null)
        @template.part.field(form = form, name = "id", label = "Name", required = true, hint = "Such as reports, which makes " + sheet.app() + ":reports.")
      @endif
      @template.part.field(form = form, name = "description", label = "Description", disabled = locked)
      @template.part.field(form = form, name = "paths", label = "Paths", rows = 3, type = "code", disabled = locked, hint = "Within the app, one on each line, such as /report/**. With none, it is a switch for code.")
      @if(!locked && !sheet.offered().isEmpty())
        <details class="field" open="${form.value("paths").isBlank()}">
          <summary>Add paths that the nodes have found</summary>
          <div class="offered" role="group" aria-label="Paths of ${sheet.app()}">
            @for(String path : sheet.offered())
              <label><input type="checkbox" name="offered" value="${path}" checked="${form.values().all("offered").contains(path)}"> ${path}</label>
            @endfor
          </div>
        </details>
      @endif
      <div class="pair">
        @template.part.field(form = form, name = "except", label = "Except", rows = 2, type = "code", disabled = locked)
        @template.part.field(form = form, name = "methods", label = "Only these methods", disabled = locked, hint = "Such as POST, PUT. HEAD counts as GET.")
      </div>
      <fieldset class="field ticks" disabled="${locked}">
        <legend>Where neither a site nor its groups have a status for it</legend>
        @for(Status status : List.of(Status.DISABLED, Status.CURTAINED, Status.ENABLED))
          <label>
            <input type="radio" name="default" value="${status.toString()}" required checked="${form.value("default").equals(status.toString())}">
            ${Frame.capital(status)}: ${status == Status.DISABLED ? "it does not exist there" : status == Status.CURTAINED ? "visitors see an offer" : "open, until somebody switches it off"}
          </label>
        @endfor
        @template.part.errors(name = "default", errors = form.errors("default"))
      </fieldset>
      @if(feature == null)
        @if(!sheet.groups().isEmpty())
          <fieldset class="field">
            <legend>Enable it for these groups</legend>
            <div class="offered">
              @for(String group : sheet.groups())
                <label><input type="checkbox" name="group" value="${group}" checked="${form.values().all("group").contains(group)}"> ${group}</label>
              @endfor
            </div>
          </fieldset>
        @endif
        <div class="pair">
          @template.part.field(form = form, name = "sites", label = "Enable it for these sites")
          @template.part.select(form = form, name = "design", label = "Its curtain", options = List.of(StartingPoint.UPGRADE, StartingPoint.MAINTENANCE), none = "The app’s")
        </div>
      @endif
    </section>
    @if(!locked)
      <section class="card" id="check">
        <h2>Before you save</h2>
        <div class="pair">
          @template.part.field(form = form, name = "url", label = "Try a URL (optional)", hint = "Such as /acme/" + sheet.app() + "/report/1. No request is sent.")
          @template.part.select(form = form, name = "method", label = "With the method", options = List.of("GET", "POST", "PUT", "PATCH", "DELETE"))
        </div>
        <p class="buttons"><button class="${sheet.notes() == null ? "primary" : null}">Check</button></p>
        <input type="hidden" name="version" value="${form.value("version")}">
        @if(sheet.notes() == null)
          <p class="muted">The check says which sites lose what. Then you can save.</p>
        @else
          <div role="status">
            @if(form.values().has("save"))
              <p class="notice bad">Nothing was saved, because it is no longer what you had checked. This is what it does now.</p>
            @endif
            @for(Explanation answer : sheet.answers())
              <p class="notice"><strong>${answer.summary()}</strong> ${answer.nodes().isEmpty() ? Explanations.NO_REPORTS : ""}</p>
            @endfor
            @for(String note : sheet.notes())
              <p class="notice warn">${note}</p>
            @endfor
          </div>
          <input type="hidden" name="checked" value="${form.value("checked")}">
          <div class="save">
            <input name="reason" value="${form.value("reason")}" placeholder="Reason, for the history (optional)" aria-label="Reason, for the history" autocomplete="off" maxlength="1000">
            <button class="primary" name="save" value="true">${feature == null ? "Add feature" : "Save"}</button>
          </div>
        @endif
      </section>
    @endif
  </form>
  @if(feature != null)
    <form class="card narrow" method="post" action="${frame.url("/status")}">
      <h2>Status on all sites</h2>
      @template.part.csrf(frame = frame, back = true)
      @template.part.status(frame = frame, catalog = catalog, level = new Level(Scope.APP_WIDE, feature.id()))
      <p class="help">This can only close it. <a href="${frame.url("/?app=" + feature.id())}">See it site by site, with its traffic</a></p>
    </form>
    @template.part.protection(frame = frame, url = frame.url("/apps/" + feature.id()), on = feature.isProtected(), reach = "this feature on any site")
    @if(!locked)
      <form class="buttons" method="post" action="${frame.url("/apps/" + feature.id() + "/delete")}">
        @template.part.csrf(frame = frame)
        <button class="risky">Delete feature</button>
      </form>
    @endif
  @endif
`)
