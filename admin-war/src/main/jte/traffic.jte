@import dev.sitegate.admin.traffic.Span
@import dev.sitegate.admin.traffic.Usage
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.App
@import dev.sitegate.model.Catalog
@import java.util.List
@param Frame frame
@param Catalog catalog
@param List<String> groups
@param Span span
@param List<Usage> pairs
!{Form search = new Form(frame.query(), List.of());}
@template.part.page(frame = frame, title = "Traffic", section = "Traffic", content = @`
  <header class="heading">
    <div>
      <h1>Traffic</h1>
      <p>The 100 busiest in the last ${span.words}, on all nodes. Those that hang come first.</p>
    </div>
    <a class="button" href="${frame.url("/attention")}">What needs attention</a>
  </header>
  <form class="filters">
    @if(!groups.isEmpty())
      @template.part.select(form = search, name = "group", label = "Group", options = groups, none = "All")
    @endif
    @template.part.select(form = search, name = "app", label = "App", options = catalog.wholeApps().stream().map(App::id).toList(), none = "All")
    @template.part.select(form = search, name = "last", label = "Last", options = List.of(Span.values()))
    <button>Show</button>
  </form>
  <div id="busiest" data-refresh="${span == Span.HOUR ? frame.with("last", span) : null}">
    @if(pairs.isEmpty())
      <p class="card empty">No requests in this time.</p>
    @else
      <div class="card flush">
        @template.part.usages(frame = frame, pairs = pairs, withSites = true)
      </div>
    @endif
  </div>
`)
