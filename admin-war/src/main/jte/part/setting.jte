@import dev.sitegate.admin.catalog.Reach
@import dev.sitegate.admin.catalog.SettingState
@import dev.sitegate.admin.web.catalog.SettingInput
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Scope
@import dev.sitegate.settings.Choice
@import dev.sitegate.settings.Origin
@import dev.sitegate.settings.schema.Field
@import dev.sitegate.settings.schema.Type
@import dev.sitegate.text.Text
@param Frame frame
@param SettingInput input
@param Scope scope
@param Reach reach
@param boolean editable
@param long pinned
@param String inClear
!{Field field = input.field(); SettingState state = input.state(); String name = input.name();}
!{String invalid = input.errors().isEmpty() ? null : "true";}
!{String keep = !field.isSecret() ? null : state.isSet() ? "Set. Leave empty to keep it." : "Not set";}
<div class="setting ${state.own() ? "own" : ""} ${input.isChanged() ? "typed" : ""}" data-no-draft="${field.isSecret() ? "true" : null}">
  <div>
    <label for="${name}" id="${name}-label">${field.caption().label()}</label>
    <code>${field.toString()}</code>
  </div>
  <div>
    @if(editable)
      <input type="hidden" name="shown:${name}" value="${input.shownDigest()}">
      <input type="hidden" name="version:${name}" value="${state.version()}">
    @endif
    @if(field.type() == Type.MULTI_CHOICE)
      <div class="ticks" id="${name}" role="group" aria-labelledby="${name}-label">
        @for(Choice choice : input.options())
          <label>
            <input type="checkbox" name="${name}" value="${choice.value()}" disabled="${!editable}"
                   checked="${input.texts().contains(choice.value())}"> ${choice.label()}
          </label>
        @endfor
      </div>
    @elseif(field.type() == Type.CHOICE || field.type() == Type.BOOLEAN)
      <select id="${name}" name="${name}" disabled="${!editable}" aria-invalid="${invalid}" aria-describedby="${name}-about">
        @if(input.options().stream().noneMatch(choice -> choice.value().equals(input.text())))
          <option value="$unsafe{Text.html(input.text())}">${keep != null ? keep : input.text().isEmpty() ? "Not set" : input.text()}</option>
        @endif
        @for(Choice choice : input.options())
          <option value="$unsafe{Text.html(choice.value())}" selected="${choice.value().equals(input.text())}">${choice.label()}</option>
        @endfor
      </select>
    @elseif(field.type() == Type.TEXT || field.type() == Type.JSON)
      <textarea id="${name}" name="${name}" rows="4" class="${field.type() == Type.JSON ? "code" : null}"
                disabled="${!editable}" placeholder="${keep}" spellcheck="false" autocomplete="off"
                aria-invalid="${invalid}" aria-describedby="${name}-about">${"\n" + input.text()}</textarea>
    @else
      <input id="${name}" name="${name}" value="${input.text()}" disabled="${!editable}" placeholder="${keep}"
             type="${field.isSecret() ? "password" : field.type() == Type.DATE ? "date" : "text"}"
             autocomplete="${field.isSecret() ? "new-password" : "off"}"
             aria-invalid="${invalid}" aria-describedby="${name}-about">
    @endif
    <div id="${name}-about">
      @template.part.errors(name = name, errors = input.errors())
      @if(!state.problem().isEmpty())
        <p class="notice warn">${state.problem()}</p>
      @endif
      @if(!inClear.isEmpty() && !frame.isCustomer())
        <p class="notice warn">${inClear}</p>
      @endif
      @if(!field.caption().help().isEmpty() || !input.format().isEmpty())
        <div class="help">${SettingInput.help(field.caption().help())} ${input.format()}</div>
      @endif
      <div class="origin">
        @if(state.own() && state.problem().isEmpty())
          <span class="tag changed">Changed for ${scope.isAppWide() ? "all sites" : scope.isGroup() ? "this group" : "this site"}</span>
        @else
          <span class="tag">${state.origin() == Origin.GROUP ? "From the group " + state.group() : state.origin() == Origin.APP ? "From the app" : state.isSet() ? "Default" : "Not set"}</span>
        @endif
        @if(reach != null && reach.of(name) != reach.sites())
          <span class="tag">Reaches ${reach.of(name)} of ${Text.count(reach.sites(), "site")}</span>
        @endif
        @if(field.isSecret())
          <span class="tag">Secret</span>
        @endif
        @if(pinned > 0)
          <span class="tag warn">${frame.isCustomer() ? "Fixed by the operator, whose value wins" : "Pinned on " + Text.count(pinned, "node") + ", where that wins"}</span>
        @endif
        @template.part.waiting(frame = frame, proposals = frame.guard().proposals(key -> key.kind().isValue() && key.name().equals(name)))
        <span class="tag unsaved">Not saved yet</span>
        @if(state.own() && editable)
          <label>
            <input type="checkbox" name="reset:${name}" checked="${input.isReset()}">
            Reset to <span class="value">${state.inherited()}</span>
          </label>
        @endif
      </div>
    </div>
  </div>
</div>
