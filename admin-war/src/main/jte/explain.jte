@import dev.sitegate.admin.explain.Explanation
@import dev.sitegate.admin.explain.Explanations
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import java.util.List
@param Frame frame
@param Form form
@param List<Explanation> answers
@template.part.page(frame = frame, title = "Explain a URL", section = "Explain", content = @`
  <header class="heading">
    <div>
      <h1>Explain a URL</h1>
      <p>What the nodes do with it, and why. No request is sent.</p>
    </div>
  </header>
  <form class="card" role="search">
    @template.part.field(form = form, name = "url", label = "URL", required = true,
        hint = "Such as https://example.org/acme/shop/cart, or just its path.")
    @template.part.select(form = form, name = "method", label = "Method", options = List.of("GET", "POST", "PUT", "PATCH", "DELETE"))
    <button class="primary">Explain</button>
  </form>
  @for(Explanation answer : answers)
    @if(answer.nodes().isEmpty())
      <p class="notice warn">${Explanations.NO_REPORTS}</p>
    @endif
    <article class="card explanation">
      <h2>${answer.summary()}</h2>
      <dl class="facts">
        @if(answer.route() != null)
          <div><dt>Route</dt><dd><code>${answer.route()}</code></dd></div>
        @endif
        @if(answer.site() != null)
          <div><dt>Site</dt><dd><a href="${frame.url("/sites/" + answer.site())}">${answer.site()}</a></dd></div>
        @endif
        @if(answer.status() != null)
          <div><dt>App</dt><dd>${answer.app()}</dd></div>
          @if(answer.feature() != null)
            <div><dt>Feature</dt><dd><a href="${frame.appUrl(answer.feature())}">${answer.feature()}</a></dd></div>
          @endif
          <div><dt>Status</dt><dd>@template.part.badge(status = answer.status()) ${answer.why()}</dd></div>
        @endif
        @if(answer.setBy() != null)
          <div>
            <dt>Set by</dt>
            <dd>
              ${answer.setBy().author()} · @template.part.time(at = answer.setBy().at()) ·
              <a href="${frame.url("/history/" + answer.setBy().revision())}">Revision ${answer.setBy().revision()}</a>
              @if(!answer.setBy().reason().isEmpty())
                <q>${answer.setBy().reason()}</q>
              @endif
            </dd>
          </div>
        @endif
        @if(answer.file() != null)
          <div><dt>File</dt><dd>${answer.file().description()}</dd></div>
        @endif
        @if(answer.webapp() != null)
          <div><dt>Webapp</dt><dd><code>${answer.webapp()}</code></dd></div>
        @endif
        @if(!answer.nodes().isEmpty())
          <div><dt>Nodes</dt><dd>${String.join(", ", answer.nodes())}</dd></div>
        @endif
      </dl>
    </article>
  @endfor
`)
