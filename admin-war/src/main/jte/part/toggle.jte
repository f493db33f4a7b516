@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Schedule
@import java.util.List
@param Frame frame
@param Level level
@param Schedule own
@param boolean mayInherit = false
<%-- Stands within a form that posts to /status. --%>
@if(frame.actor().mayEdit(level.scope()))
  <span class="toggle" role="group" aria-label="Status of ${level.toString()}">
    @for(String word : List.of("enabled", "curtained", "disabled", Schedule.INHERITED_WORD).subList(0, mayInherit ? 4 : 3))
      <button class="${word}" name="set" value="${level.scope().storedText()}/${level.app()}/${word}"
              aria-pressed="${String.valueOf(word.equals(mayInherit ? own.word() : own.status().toString()))}"
              title="Set ${level.toString()} to ${word}"
              aria-label="Set ${level.toString()} to ${word}">@template.part.icon(name = word)</button>
    @endfor
  </span>
@endif
