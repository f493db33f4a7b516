@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.web.Frame
@import dev.sitegate.model.Schedule
@param Frame frame
@param Level level
@param Schedule schedule
<div class="status">
  <a href="${frame.curtainUrl(level.site(), level.app())}" title="Message and windows of ${level.toString()}">
    @template.part.badge(status = schedule.statusAt(frame.now().toEpochMilli()))
  </a>
  @template.part.toggle(frame = frame, level = level, own = schedule.status())
  @if(schedule.windowAt(frame.now().toEpochMilli()) != null)
    <small>by a window</small>
  @endif
</div>
