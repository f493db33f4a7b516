@import dev.sitegate.admin.store.Openings
@import dev.sitegate.text.Text
@param Openings openings
@param boolean again = false
@if(again)
  <p class="notice bad" role="alert">Nothing was changed, because somebody else has changed something since you were asked. This is what it would do now.</p>
@endif
@if(openings.siteCount() > 0)
  <div class="notice bad opens">
    <strong>This opens something on ${Text.count(openings.siteCount(), "site")}.</strong>
    <ul tabindex="0" aria-label="What would open">
      @for(Openings.Opening opening : openings.listed())
        <li>
          <strong>${opening.site()}</strong>: ${String.join(", ", opening.apps())}, from ${opening.step().from().toString()} to ${opening.step().to().toString()}
          @if(opening.step().at() != null)
            on @template.part.time(at = opening.step().at())
          @endif
        </li>
      @endfor
      @if(openings.unlisted() > 0)
        <li>And ${Text.count(openings.unlisted(), "other")}.</li>
      @endif
    </ul>
  </div>
@endif
