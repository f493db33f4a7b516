@import dev.sitegate.admin.traffic.Usage
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Names
@import dev.sitegate.model.Scope
@import java.util.List
@import java.util.Locale
@param Frame frame
@param List<Usage> pairs
@param boolean withSites
<table class="list usages">
  <thead>
    <tr>
      <th scope="col">${withSites ? "Site and app" : "App"}</th>
      <th scope="col">Requests</th>
      <th scope="col">Share that failed</th>
      <th scope="col">Got 429</th>
      <th scope="col"><abbr title="Half of the requests ended within this">p50</abbr></th>
      <th scope="col"><abbr title="99 of 100 requests ended within this">p99</abbr></th>
      <th scope="col">Running now</th>
    </tr>
  </thead>
  <tbody>
    @for(Usage pair : pairs)
      <tr>
        <th scope="row">
          @if(withSites)
            <a href="${frame.ownerUrl(Scope.site(pair.site()))}#traffic">${pair.site()} <small>${pair.app()}</small></a>
          @else
            ${pair.app()}
          @endif
        </th>
        <td data-label="Requests">${String.format(Locale.ROOT, "%,d", pair.counts().total())}</td>
        <td data-label="Share that failed">${pair.counts().failedShare()}</td>
        <td data-label="Got 429">
          @if(pair.counts().limited() > 0)
            <a href="${frame.limitsUrl(Scope.site(pair.site()), Names.appOf(pair.app()))}">${String.format(Locale.ROOT, "%,d", pair.counts().limited())}</a>
          @else
            0
          @endif
        </td>
        <td data-label="p50">${Usage.inWords(pair.p50Millis())}</td>
        <td data-label="p99">${Usage.inWords(pair.p99Millis())}</td>
        <td data-label="Running now">
          <div>
            @if(pair.hanging() > 0)
              <span class="tag warn">${pair.hanging()} hanging</span>
            @endif
            ${pair.running()}
          </div>
        </td>
      </tr>
    @endfor
  </tbody>
</table>
