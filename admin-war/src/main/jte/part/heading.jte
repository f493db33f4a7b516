@import dev.sitegate.admin.http.Params
@import dev.sitegate.admin.web.Frame
@param Frame frame
@param String site = ""
@param String app = ""
@param String tab
<%-- The top of every page about one site, one app or one pair. --%>
<header class="heading">
  <div>
    <p class="crumbs">
      <a href="${frame.url(site.isEmpty() ? "/apps" : "/sites")}">${site.isEmpty() ? "Apps" : "Sites"}</a>
      @if(!site.isEmpty() && !app.isEmpty())
        / <a href="${frame.url("/sites/" + site)}">${site}</a>
      @endif
    </p>
    <h1>${site.isEmpty() ? app : app.isEmpty() ? site : app + " for " + site}</h1>
  </div>
</header>
<nav class="tabs" aria-label="Sections">
  @if(site.isEmpty() || app.isEmpty())
    <a href="${frame.url(site.isEmpty() ? "/apps/" + app : "/sites/" + site)}"
       aria-current="${tab.equals("overview") ? "page" : null}">Overview</a>
  @endif
  @if(!app.isEmpty())
    <a href="${frame.settingsUrl(site, app)}" aria-current="${tab.equals("settings") ? "page" : null}">Settings</a>
  @endif
  <a href="${frame.curtainUrl(site, app)}" aria-current="${tab.equals("curtain") ? "page" : null}">Curtain</a>
  @if(!site.isEmpty())
    <a href="${frame.url("/sites/" + site + "/previews")}"
       aria-current="${tab.equals("previews") ? "page" : null}">Preview links</a>
  @elseif(frame.actor().seesEverySite())
    <a href="${frame.url("/apps/" + app + "/discovered")}"
       aria-current="${tab.equals("discovered") ? "page" : null}">Discovered keys</a>
  @endif
  <a href="${frame.url("/history" + new Params().with("site", site).with("app", app))}">History</a>
</nav>
