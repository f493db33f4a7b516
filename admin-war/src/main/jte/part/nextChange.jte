@import dev.sitegate.admin.catalog.Standing
@param Standing standing
@if(standing.nextChange() != null)
  <span>${standing.nextStatus().toString()} from @template.part.time(at = standing.nextChange())</span>
@endif
