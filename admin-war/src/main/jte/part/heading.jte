@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Names
@import dev.sitegate.model.Scope
@param Frame frame
@param Scope scope = Scope.APP_WIDE
@param String app = ""
@param String tab
<%-- The top of every page about one site or group, one app, or one pair. --%>
!{String name = scope.id(); String here = scope.isAppWide() ? frame.appUrl(app) : frame.ownerUrl(scope); boolean isFeature = Names.isFeature(app);}
<header class="heading">
  <div>
    <p class="crumbs">
      <a href="${frame.url(frame.isCustomer() ? "/" : scope.isAppWide() ? "/apps" : scope.isGroup() ? "/groups" : "/sites")}">${frame.isCustomer() ? "Home" : Frame.section(scope)}</a>
      @if(!scope.isAppWide() && !app.isEmpty())
        / <a href="${here}">${name}</a>
      @elseif(isFeature)
        / <a href="${frame.url("/apps/" + Names.appOf(app) + "/features")}">${Names.appOf(app)}</a>
      @endif
    </p>
    <h1>${scope.isAppWide() ? app : app.isEmpty() ? name : app + " for " + scope}</h1>
  </div>
</header>
<nav class="tabs" aria-label="Sections">
  @if(frame.isCustomer())
    <a href="${here}" aria-current="${tab.equals("overview") ? "page" : null}">Home</a>
    <a href="${frame.designUrl(scope, "")}" aria-current="${tab.equals("design") ? "page" : null}">Curtain design</a>
    <a href="${here}/files" aria-current="${tab.equals("files") ? "page" : null}">Files</a>
  @else
    @if(scope.isAppWide() || app.isEmpty())
      <a href="${here}" aria-current="${tab.equals("overview") ? "page" : null}">Overview</a>
    @endif
    @if(scope.isAppWide() && !isFeature)
      <a href="${here}/features" aria-current="${tab.equals("features") ? "page" : null}">Features</a>
    @endif
    @if(!app.isEmpty() && !isFeature)
      <a href="${frame.settingsUrl(scope, app)}" aria-current="${tab.equals("settings") ? "page" : null}">Settings</a>
    @endif
    <a href="${frame.curtainUrl(scope, app)}" aria-current="${tab.equals("curtain") ? "page" : null}">Curtain</a>
    @if(!isFeature)
      <a href="${frame.limitsUrl(scope, app)}" aria-current="${tab.equals("limits") ? "page" : null}">Limits</a>
    @endif
    @if(isFeature || app.isEmpty())
      <a href="${frame.designUrl(scope, app)}" aria-current="${tab.equals("design") ? "page" : null}">Curtain design</a>
    @endif
    @if(app.isEmpty())
      <a href="${here}/files" aria-current="${tab.equals("files") ? "page" : null}">Files</a>
    @endif
    @if(scope.isSite())
      <a href="${here}/previews" aria-current="${tab.equals("previews") ? "page" : null}">Preview links</a>
    @elseif(scope.isAppWide() && !isFeature && frame.actor().seesEverySite())
      <a href="${here}/discovered" aria-current="${tab.equals("discovered") ? "page" : null}">Discovered keys</a>
    @endif
    <a href="${frame.historyUrl(scope, app)}">History</a>
  @endif
</nav>
@if(frame.guard().isProtected() || !frame.guard().waiting().isEmpty())
  <p class="notice guard">
    @if(frame.guard().isProtected())
      <strong>${scope.isSite() ? "Protected." : "This reaches something protected."}</strong> A change here waits until somebody else approves it${frame.isCustomer() ? "" : ", unless it only curtains"}.
    @endif
    @for(long proposal : frame.guard().proposals())
      <a href="${frame.url("/proposals/" + proposal)}">Proposal ${proposal}</a> is waiting.
    @endfor
  </p>
@endif
