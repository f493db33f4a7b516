@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.web.Frame
@import dev.sitegate.model.Status
@param Frame frame
@param Level level
@param Status own
<%-- Stands within a form that posts to /status. --%>
@if(frame.actor().mayEdit(level.site()))
  <span class="toggle" role="group" aria-label="Status of ${level.toString()}">
    @for(Status status : Status.values())
      <button class="${status.toString()}" name="set" value="${level.site()}/${level.app()}/${status.toString()}"
              aria-pressed="${String.valueOf(status == own)}" title="Set ${level.toString()} to ${status.toString()}"
              aria-label="Set ${level.toString()} to ${status.toString()}">@template.part.icon(name = status.toString())</button>
    @endfor
  </span>
@endif
