@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Names
@import dev.sitegate.model.Schedule
@import dev.sitegate.model.Status
@param Frame frame
@param Level level
@param Schedule schedule
<div class="status">
  <a href="${frame.curtainUrl(level.scope(), level.app())}" title="Message and windows of ${level.toString()}">
    @if(schedule.inherits() && schedule.statusAt(frame.now().toEpochMilli()) == Status.DISABLED)
      <span class="badge">@template.part.icon(name = "inherited")Not set</span>
    @else
      @template.part.badge(status = schedule.statusAt(frame.now().toEpochMilli()))
    @endif
  </a>
  @template.part.toggle(frame = frame, level = level, own = schedule, mayInherit = level.isPair())
  @if(schedule.windowAt(frame.now().toEpochMilli()) != null)
    <small>by a window</small>
  @endif
  @if(level.isPair() && !Names.isFeature(level.app()))
    <small><a href="${frame.settingsUrl(level.scope(), level.app())}" aria-label="Settings of ${level.toString()}">Settings</a></small>
  @endif
</div>
