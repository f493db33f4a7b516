@import dev.sitegate.admin.feature.Features
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.App
@import dev.sitegate.model.Scope
@import dev.sitegate.model.Status
@import java.util.List
@param Frame frame
@param String app
@param List<App> features
@param Form form
!{String writing = app + ":" + Features.WRITING;}
@template.part.page(frame = frame, title = "Features of " + app, section = "Apps", content = @`
  @template.part.heading(frame = frame, app = app, tab = "features")
  @template.part.otherProblems(form = form, shown = List.of("except"))
  @if(features.isEmpty())
    <p class="card empty">There is no feature yet. A feature is a part of the app, such as its reports, that can be open on one site and closed on another.</p>
  @else
    <div class="card flush">
      <table class="list">
        <thead>
          <tr><th>Feature</th><th>Requests</th><th>Default</th><th>Closed on all sites</th></tr>
        </thead>
        <tbody>
          @for(App feature : features)
            <tr>
              <th scope="row"><a href="${frame.appUrl(feature.id())}">${feature.id()} <small>${feature.description()}</small></a></th>
              <td class="address" data-label="Requests">${feature.definition().paths().isEmpty() ? "A switch for code" : feature.definition().requests()}</td>
              <td data-label="Default">@template.part.badge(status = feature.definition().byDefault())</td>
              <td data-label="Closed on all sites">
                !{Status everywhere = feature.schedule().statusAt(frame.now().toEpochMilli());}
                @if(everywhere == Status.ENABLED)
                  No
                @else
                  @template.part.badge(status = everywhere)
                @endif
              </td>
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
  @endif
  <div class="buttons field">
    @if(frame.isAdmin())
      <a class="button primary" href="${frame.url("/apps/" + app + "/new-feature")}">New feature</a>
    @endif
    @if(!features.isEmpty())
      <a class="button" href="${frame.url("/?app=" + app + "&open=" + app)}">See them site by site</a>
    @endif
  </div>
  @if(frame.isAdmin() && features.stream().noneMatch(feature -> feature.id().equals(writing)))
    <form class="card narrow" method="post" action="${frame.url("/apps/" + app + "/read-only")}">
      <h2>Read-only</h2>
      @template.part.csrf(frame = frame)
      <p class="muted">This adds the feature ${writing}, for every request that writes. Nothing closes until you curtain it for a site.</p>
      @template.part.field(form = form, name = "except", label = "Paths that stay open", rows = 7, type = "code", hint = "One on each line: the login, and any search that is sent by POST.")
      @template.part.save(form = form, button = "Add the read-only switch")
    </form>
  @endif
`)
