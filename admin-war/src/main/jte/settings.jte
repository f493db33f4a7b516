@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.web.catalog.SettingInput
@import dev.sitegate.admin.web.catalog.SettingsSheet
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Scope
@import dev.sitegate.settings.schema.Section
@param Frame frame
@param Scope scope
@param SettingsSheet sheet
@param Form form
!{boolean editable = frame.actor().mayCustomise(scope);}
@template.part.page(frame = frame, title = "Settings of " + new Level(scope, sheet.schema().app()), section = Frame.section(scope), content = @`
  @template.part.heading(frame = frame, scope = scope, app = sheet.schema().app(), tab = "settings")
  @if(sheet.inputs().isEmpty() && sheet.orphans().isEmpty())
    <p class="card empty">${frame.isCustomer() ? "This app has no settings for you." : "This app declares no settings."}</p>
  @else
    <form class="settings" method="post" novalidate data-mark-changes>
      @template.part.csrf(frame = frame)
      @if(scope.isAppWide())
        <p class="muted">These apply on every site that has no value of its own or from a group.</p>
      @elseif(scope.isGroup())
        <p class="muted">These apply on the group’s sites, unless a site or one of its earlier groups has a value.</p>
      @elseif(!frame.isCustomer())
        <p class="muted">What is not changed here follows the site’s groups, and then <a href="${frame.settingsUrl(Scope.APP_WIDE, sheet.schema().app())}">the app’s settings</a>.</p>
      @endif
      @template.part.conflict(form = form)
      @if(!form.problems().isEmpty() && form.errors("version").isEmpty())
        <p class="notice bad" role="alert">Nothing was saved. The reasons stand beside their settings.</p>
      @endif
      @for(Section section : sheet.sections())
        <section class="card">
          <h2>${section.caption().label()}</h2>
          <div class="help">${SettingInput.help(section.caption().help())}</div>
          @for(SettingInput input : sheet.inputs())
            @if(input.field().path().section().equals(section.caption().name()))
              @template.part.setting(frame = frame, input = input, scope = scope, reach = sheet.reach(), editable = editable,
                  pinned = sheet.pinned().getOrDefault(input.field().toString(), 0L), inClear = sheet.inClear().getOrDefault(input.name(), ""))
            @endif
          @endfor
        </section>
      @endfor
      @if(!sheet.orphans().isEmpty())
        <section class="card">
          <h2>Kept, but not served</h2>
          <p class="muted">The schema has no field for these stored values.</p>
          <ul class="items">
            @for(String name : sheet.orphans())
              <li>
                <code>${name}</code>
                <label><input type="checkbox" name="reset:${name}" checked="${form.values().has("reset:" + name)}" disabled="${!editable}"> Delete</label>
              </li>
            @endfor
          </ul>
        </section>
      @endif
      @if(editable)
        @template.part.save(form = form, reach = sheet.reach() == null ? null : sheet.reach().sites())
      @endif
    </form>
  @endif
`)
