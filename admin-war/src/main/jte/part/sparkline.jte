@import dev.sitegate.admin.traffic.Series
@import dev.sitegate.text.Text
@param Series series
<div class="recent">
  @if(series == null)
    <small>Traffic is locked</small>
  @elseif(series.peak() == 0)
    <small>No requests</small>
  @else
    <svg class="sparkline" viewBox="0 0 ${series.steps().size()} 100" preserveAspectRatio="none" role="img">
      <title>${series.total().toString()}</title>
      @template.part.bars(series = series)
    </svg>
    <small>${Text.count(series.total().total(), "request")}</small>
  @endif
</div>
