@import dev.sitegate.admin.traffic.Counts
@import dev.sitegate.admin.traffic.Series
@import dev.sitegate.admin.traffic.Span
@import dev.sitegate.admin.traffic.TrafficReports
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.admin.web.screen.Graph
@import dev.sitegate.meter.Counted
@import dev.sitegate.model.Scope
@import dev.sitegate.text.Text
@import java.util.Locale
@param Frame frame
@param Graph graph
@param Scope scope
!{Series series = graph.series(); Counts total = series.total(); int steps = series.steps().size();}
<section class="card traffic">
  <header>
    <h2>Traffic</h2>
    <nav class="tabs" aria-label="Span of the graph">
      @for(Span span : Span.values())
        <a href="${frame.ownerUrl(scope)}?last=${span.toString()}#traffic"
           aria-current="${span == series.span() ? "page" : null}">Last ${span.words}</a>
      @endfor
    </nav>
  </header>
  <div id="traffic" data-refresh="${frame.ownerUrl(scope)}?last=${series.span().toString()}">
    @if(graph.isLocked())
      <p class="help">The traffic cannot be read just now, because its table is locked.</p>
    @else
      <dl class="facts">
        @for(Counted answer : Counted.values())
          <div>
            <dt><span class="swatch bars-${Text.word(answer)}"></span> ${Frame.capital(Text.word(answer))}</dt>
            <dd data-count="${Text.word(answer)}">${String.format(Locale.ROOT, "%,d", total.of(answer))}</dd>
          </div>
        @endfor
      </dl>
      <small>${series.peak() == 0 ? "No requests in this time." : "At most " + Text.count(series.peak(), "request") + " " + graph.step()}</small>
      <svg class="graph" viewBox="0 0 ${steps} 100" preserveAspectRatio="none" role="img"
           aria-label="Requests in the last ${series.span().words}: ${total.toString()}">
        @template.part.bars(series = series)
        @for(int i = 0; i < steps; i++)
          <rect x="${i}" width="1" height="100"><title data-at="${series.startOf(i).toString()}">${Frame.time(series.startOf(i))}: ${series.steps().get(i).toString()}</title></rect>
        @endfor
        @for(TrafficReports.Mark mark : graph.marks())
          <path class="mark" d="M${graph.x(mark.at())} 0v100"><title>Revision ${mark.revision()}</title></path>
        @endfor
      </svg>
      <p class="axis"><span>@template.part.time(at = series.start())</span> <span>Now</span></p>
      @if(!graph.apps().isEmpty())
        @template.part.usages(frame = frame, pairs = graph.apps(), withSites = false)
      @elseif(scope.isGroup())
        <p class="help"><a href="${frame.url("/traffic?group=" + scope.id() + "&last=" + series.span())}">See it site by site, with latencies</a></p>
      @endif
      @if(!graph.marks().isEmpty())
        <p class="help">Dashed lines are changes. The latest:</p>
        <ul class="marks">
          @for(TrafficReports.Mark mark : graph.marks().subList(0, Math.min(4, graph.marks().size())))
            <li>
              @if(mark.ofGroup() && !frame.actor().seesEverySite())
                A change to a group,
              @else
                <a href="${frame.url("/history/" + mark.revision())}">Revision ${mark.revision()}</a>,
              @endif
              @template.part.time(at = mark.at())
            </li>
          @endfor
        </ul>
      @endif
    @endif
  </div>
</section>
