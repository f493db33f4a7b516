@import dev.sitegate.admin.catalog.Level
@import dev.sitegate.admin.catalog.Statuses
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Catalog
@import dev.sitegate.model.Names
@import dev.sitegate.model.Site
@import dev.sitegate.model.StatusInForce
@param Frame frame
@param Catalog catalog
@param Site site
@param String app
!{StatusInForce inForce = catalog.statusOf(site.id(), app, frame.now());}
!{String why = Statuses.why(inForce);}
<div class="status" id="${site.id()}.${app}">
  <a href="${frame.curtainUrl(site.scope(), app)}" title="Message and windows of ${app} for ${site.id()}">
    @template.part.badge(status = inForce.status())
  </a>
  @template.part.toggle(frame = frame, level = new Level(site.scope(), app), own = site.pair(app).schedule(), mayInherit = !site.groups().isEmpty() || Names.isFeature(app))
  <small>
    @if(Names.isFeature(app))
      ${why.isEmpty() ? "set here" : why}
    @else
      <a href="${frame.settingsUrl(site.scope(), app)}" aria-label="Settings of ${app} for ${site.id()}">Settings</a>
      @if(!why.isEmpty())
        · ${why}
      @endif
    @endif
    @if(inForce.nextChange() != null)
      · ${inForce.nextStatus().toString()} from @template.part.time(at = inForce.nextChange())
    @endif
  </small>
</div>
