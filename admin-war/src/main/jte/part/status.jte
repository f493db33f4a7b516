@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.catalog.Standing
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Names
@import dev.sitegate.model.Schedule
@import java.util.List
@param Frame frame
@param Catalog catalog
@param Level level
<%-- One control: it shows what visitors get, and opens to set the level's own status. It stands within a form. --%>
!{Standing standing = Standing.of(catalog, level, frame.now());}
!{String id = level.scope().storedText() + "." + level.app(); boolean unset = level.isOfGroup() && !standing.isSet();}
!{String word = unset ? "Not set" : Frame.capital(standing.status());}
<div class="status" id="${id}">
  <button type="button" class="badge ${standing.isSet() ? standing.status().toString() : "unset"}" popovertarget="menu.${id}"
      aria-label="${word}: ${level.toString()}" title="${standing.why()}">@template.part.icon(name = unset ? "inherited" : standing.status().toString())${word}</button>
  <div class="menu" id="menu.${id}" popover>
    <strong>${Frame.capital(level)}</strong>
    <small>${word}${standing.why().isEmpty() ? "" : ": " + standing.why()}@template.part.nextChange(standing = standing)</small>
    @if(frame.actor().mayEdit(level.scope()))
      @for(String choice : List.of("enabled", "curtained", "disabled", Schedule.INHERITED_WORD).subList(0, level.isPair() ? 4 : 3))
        <button name="set" value="${level.scope().storedText()}/${level.app()}/${choice}"
            aria-pressed="${String.valueOf(choice.equals(standing.own().word()))}"
            aria-label="Set ${level.toString()} to ${choice}">@template.part.icon(name = choice)${Frame.capital(choice)}</button>
      @endfor
    @endif
    <a href="${frame.curtainUrl(level.scope(), level.app())}">Message, end and windows</a>
    @if(!level.app().isEmpty() && !Names.isFeature(level.app()))
      <a href="${frame.settingsUrl(level.scope(), level.app())}" aria-label="Settings of ${level.toString()}">Settings</a>
    @endif
  </div>
  <small class="why">${standing.why()}@template.part.nextChange(standing = standing)</small>
</div>
