@import dev.sitegate.admin.resource.LimitResource
@import dev.sitegate.admin.traffic.Usages
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.admin.web.traffic.LimitSheet
@import dev.sitegate.model.Scope
@param Frame frame
@param LimitSheet sheet
@param Form form
!{Scope scope = sheet.level().scope(); String app = sheet.level().app(); Usages.Peaks peaks = sheet.peaksOf(app);}
!{boolean editable = frame.actor().mayEdit(Scope.APP_WIDE);}
@template.part.page(frame = frame, title = "Limits of " + sheet.level(), section = Frame.section(scope), content = @`
  @template.part.heading(frame = frame, scope = scope, app = app, tab = "limits")
  <div class="columns">
    <form class="card" method="post">
      <h2>${scope.isSite() ? "Limit" : "Limit for each site"}${app.isEmpty() ? ", all apps together" : ""}</h2>
      <p class="help">It counts on each node by itself. A request past it gets 429 at once.</p>
      @template.part.csrf(frame = frame)
      @template.part.conflict(form = form)
      @template.part.field(form = form, name = "concurrent", label = "Requests at once", disabled = !editable,
          hint = "Such as 20. Leave it empty to inherit, or type unlimited.")
      @template.part.field(form = form, name = "rate", label = "Requests a second", disabled = !editable, hint = "Such as 50/s.")
      <p class="help">In force: <strong>${sheet.inForce().toString()}</strong>${sheet.inForce().sources().isEmpty() ? "" : ", by the " + sheet.inForce().sources()}.</p>
      @if(editable)
        @template.part.save(form = form)
      @endif
    </form>
    <section class="card traffic">
      <h2>${scope.isSite() ? "What it really uses" : "What its busiest site uses"}</h2>
      <p class="help">On one node, in the last day. Leave room above these.</p>
      <dl class="facts" id="used" data-refresh="${scope.isSite() ? frame.limitsUrl(scope, app) : null}">
        <div><dt>Most at once</dt><dd>${peaks.atOnce()}</dd></div>
        <div><dt>Most in a second</dt><dd>${peaks.aSecond()}</dd></div>
        <div><dt>Got 429${scope.isSite() ? "" : ", all sites"}</dt><dd>${peaks.limited()}</dd></div>
        <div><dt>Running now, ${scope.isSite() ? "all nodes" : "all sites"}</dt><dd>${sheet.running()}</dd></div>
      </dl>
    </section>
  </div>
  @if(!scope.isAppWide())
    <div class="card flush">
      <table class="list">
        <thead>
          <tr>
            <th scope="col">App</th>
            <th scope="col">In force</th>
            <th scope="col">Most at once</th>
            <th scope="col">Most in a second</th>
            <th scope="col">Got 429</th>
          </tr>
        </thead>
        <tbody>
          @for(LimitResource limit : sheet.limits())
            <tr>
              <th scope="row"><a href="${frame.limitsUrl(scope, limit.app())}">${limit.app().isEmpty() ? "All apps together" : limit.app()}</a></th>
              <td data-label="In force"><div>${Frame.capital(limit.inForce())} <small>${limit.inForce().sources()}</small></div></td>
              <td data-label="Most at once">${sheet.peaksOf(limit.app()).atOnce()}</td>
              <td data-label="Most in a second">${sheet.peaksOf(limit.app()).aSecond()}</td>
              <td data-label="Got 429">${sheet.peaksOf(limit.app()).limited()}</td>
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
  @endif
`)
