@import dev.sitegate.admin.health.LiveNodes
@import dev.sitegate.admin.store.ListPage
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Scope
@import dev.sitegate.text.Text
@import java.util.Map
@param Frame frame
@param long revision
@param ListPage<LiveNodes.Report> nodes
@template.part.page(frame = frame, title = "Nodes", section = "Nodes", content = @`
  <header class="heading">
    <div>
      <h1>Nodes</h1>
      <p>${Text.count(nodes.total(), "node")} reported in the last 30 seconds. The latest revision is ${revision}.</p>
    </div>
  </header>
  @for(LiveNodes.Report node : nodes.items())
    <article class="card node">
      <h2>${node.name()}</h2>
      <dl class="facts">
        <div>
          <dt>Revision</dt>
          <dd>${node.revision()} <span class="tag ${node.revision() < revision ? "warn" : "good"}">${node.revision() < revision ? "Behind" : "Current"}</span></dd>
        </div>
        <div>
          <dt>Push</dt>
          <dd><span class="tag ${node.push() ? "good" : "warn"}">${node.push() ? "Works" : "Polling only"}</span></dd>
        </div>
        <div><dt>Version</dt><dd>${node.version()}</dd></div>
        <div><dt>Apps</dt><dd>${String.join(", ", node.apps())}</dd></div>
        <div><dt>Last report</dt><dd>@template.part.time(at = node.seen())</dd></div>
      </dl>
      @for(String problem : node.problems())
        <p class="notice warn">${problem}</p>
      @endfor
      @for(String notice : node.notices())
        <p class="notice">${notice}</p>
      @endfor
      @if(!node.webapps().isEmpty() && frame.actor().seesEverySite())
        <h3>Routes</h3>
        <ul class="items">
          @for(LiveNodes.Webapp webapp : node.webapps())
            <li>
              <div>
                <code>${String.join(", ", webapp.routes())}</code>
                <small>${webapp.shared() ? "In a shared context" : "In the webapp at " + webapp.virtualHost().stream().findFirst().orElse("") + (webapp.path().isEmpty() ? "/" : webapp.path())}, with the mount ${webapp.mount()}${webapp.hosts().isEmpty() ? "" : ", and the hosts " + String.join(", ", webapp.hosts())}</small>
              </div>
            </li>
          @endfor
        </ul>
      @endif
      @if(!node.pinned().isEmpty())
        <h3>Pinned values</h3>
        <ul class="items">
          @for(Map.Entry<String, String> pin : node.pinned().entrySet())
            <li><code>${pin.getKey()}</code> <span class="lines">${pin.getValue()}</span></li>
          @endfor
        </ul>
      @endif
      @if(!node.contexts().isEmpty())
        <h3>Contexts that the agent runs</h3>
        <ul class="items">
          @for(LiveNodes.Context context : node.contexts())
            <li>
              <div>
                @if(context.site().isEmpty())
                  <code>${context.app()}</code>, shared by all sites, at <code>${context.path()}</code>
                @else
                  <code>${context.app()}</code> for <code>${context.site()}</code>, at <code>${context.path()}</code>
                @endif
                <span class="tag ${context.problem().isEmpty() ? "" : "warn"}">${Frame.capital(context.state())}</span>
                <small>${context.problem()}</small>
              </div>
              @if(!context.site().isEmpty() && frame.actor().mayEdit(Scope.site(context.site())))
                <form method="post" action="${frame.url("/sites/" + context.site() + "/apps/" + context.app() + "/restart")}">
                  @template.part.csrf(frame = frame)
                  <button aria-label="Restart ${context.app()} for ${context.site()}">Restart</button>
                </form>
              @endif
            </li>
          @endfor
        </ul>
      @endif
    </article>
  @else
    <p class="card empty">No node is running. Give the filter or the agent the same store as this admin.</p>
  @endfor
  @template.part.pager(frame = frame, slice = nodes, noun = "node")
`)
