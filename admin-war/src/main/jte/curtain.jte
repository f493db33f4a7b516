@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.files.CurtainDesign
@import dev.sitegate.files.CurtainHtml
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Schedule
@import dev.sitegate.model.Site
@import dev.sitegate.model.Status
@import dev.sitegate.model.Window
@import java.util.List
@param Frame frame
@param Catalog catalog
@param Level level
@param Schedule schedule
@param CurtainDesign design
@param Form form
@param List<String> zones
!{boolean editable = frame.actor().mayEdit(level.scope()); Site site = level.scope().isSite() ? catalog.site(level.scope().id()) : null;}
!{String here = frame.curtainUrl(level.scope(), level.app()); long now = frame.now().toEpochMilli();}
!{Integer reach = level.isOfGroup() ? catalog.sitesIn(level.scope().id()).size() : null;}
@template.part.page(frame = frame, title = "Curtain of " + level, section = Frame.section(level.scope()), content = @`
  @template.part.heading(frame = frame, scope = level.scope(), app = level.app(), tab = "curtain")
  <div class="columns">
    <form class="card" method="post" action="${here}">
      <h2>Status and message</h2>
      <%-- Enter presses a form's first button, which must not be a status. --%>
      <button hidden>Save</button>
      @template.part.csrf(frame = frame)
      @template.part.conflict(form = form)
      <div class="field">@template.part.status(frame = frame, catalog = catalog, level = level)</div>
      @template.part.field(form = form, name = "message", label = "What visitors read", rows = 4, disabled = !editable,
          hint = "Plain text. A pair’s message shows before its site’s, a site’s before its groups’, and those before the app’s.")
      @if(editable)
        <div class="pair">
          @template.part.field(form = form, name = "curtainUntil", label = "Curtain until (optional)", type = "datetime-local", hint = "It opens by itself then.")
          @template.part.select(form = form, name = "curtainZone", label = "In the time zone", options = zones, none = "Choose one")
        </div>
        <p><button class="danger" name="set" value="${level.scope().storedText()}/${level.app()}/curtained">Curtain now</button></p>
        @template.part.save(form = form, reach = reach, button = "Save the message")
      @endif
    </form>
    <figure class="card preview">
      <div>
        <p class="muted">${site == null ? "Each site’s name" : site.displayName()}</p>
        <strong>${CurtainHtml.titleOf(design)}</strong>
        @if(!design.text().isEmpty())
          <p class="lines">${design.text()}</p>
        @endif
        <p class="lines" data-mirror="message">${form.value("message")}</p>
      </div>
      <figcaption>The words of the built-in page. A page of the site’s or the app’s own takes its place.</figcaption>
    </figure>
    <section class="card">
      <h2>Windows</h2>
      <p class="muted">Nodes open and close these by their own clocks, even while the admin and the database are down.</p>
      <ul class="items">
        @for(Window window : schedule.windows())
          <li>
            <div>
              @template.part.badge(status = window.status())
              @if(window.covers(now) || window.isOver(now))
                <span class="tag">${window.isOver(now) ? "Over" : schedule.inherits() || schedule.statusAt(now) != schedule.status() ? "Now" : "No effect, while it is " + schedule.status()}</span>
              @endif
              <small>
                @if(window.every() != null)
                  every ${window.every().toString()}
                @endif
                @if(window.from() != null)
                  from @template.part.time(at = window.from())
                @endif
                @if(window.until() != null)
                  until @template.part.time(at = window.until())
                @endif
              </small>
              <span class="lines">${window.message()}</span>
            </div>
            @if(editable)
              <form method="post" action="${here}/windows/remove">
                @template.part.csrf(frame = frame)
                <button class="risky" name="window" value="${Form.idOf(window)}">Remove</button>
              </form>
            @endif
          </li>
        @else
          <li class="muted">None.</li>
        @endfor
      </ul>
    </section>
    @if(editable)
      <form class="card" method="post" action="${here}/windows">
        <h2>New window</h2>
        @template.part.errors(name = "windows", errors = form.errors("windows"))
        @template.part.csrf(frame = frame)
        <div class="pair">
          @template.part.field(form = form, name = "from", label = "From", type = "datetime-local", hint = "Empty means now.")
          @template.part.field(form = form, name = "until", label = "Until", type = "datetime-local", hint = "Empty means for good.")
          @template.part.select(form = form, name = "zone", label = "Time zone", options = zones, none = "Choose one")
          @template.part.select(form = form, name = "status", label = "Status meanwhile",
              options = List.of(Status.CURTAINED, Status.DISABLED, Status.ENABLED))
        </div>
        <details class="field" open="${form.values().has("day") || !form.errors("day").isEmpty()}">
          <summary>Repeat it each week</summary>
          <div class="days" role="group" aria-label="Days on which it starts">
            @for(String day : List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun"))
              <label><input type="checkbox" name="day" value="${day}" checked="${form.values().all("day").contains(day)}"> ${Frame.capital(day)}</label>
            @endfor
          </div>
          @template.part.errors(name = "day", errors = form.errors("day"))
          <div class="pair">
            @template.part.field(form = form, name = "start", label = "Starts at", type = "time")
            @template.part.field(form = form, name = "end", label = "Ends at", type = "time", hint = "An earlier time is on the next day.")
          </div>
        </details>
        @template.part.field(form = form, name = "windowMessage", label = "Message meanwhile (optional)")
        @template.part.save(form = form, button = "Add window")
      </form>
    @endif
  </div>
`)
