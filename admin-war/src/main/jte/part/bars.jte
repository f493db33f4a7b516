@import dev.sitegate.admin.traffic.Series
@import dev.sitegate.admin.web.screen.Graph
@import dev.sitegate.meter.Counted
@import dev.sitegate.text.Text
@param Series series
@for(Counted answer : Counted.values())
  <path class="bars-${Text.word(answer)}" d="${Graph.bars(series, answer)}"/>
@endfor
