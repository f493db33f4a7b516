@import dev.sitegate.admin.catalog.Standing
@param Standing standing
@param boolean withReason = true
<div>
  @template.part.badge(status = standing.status())
  <small class="why">${withReason ? standing.why() : ""}@template.part.nextChange(standing = standing)</small>
</div>
