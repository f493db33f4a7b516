@import dev.sitegate.admin.store.ChangeSummary
@import java.util.List
@param List<ChangeSummary> changes
<table class="list changes">
  <thead>
    <tr><th>What</th><th>Before</th><th>After</th></tr>
  </thead>
  <tbody>
    @for(ChangeSummary change : changes)
      <tr>
        <th scope="row">${change.key().toString()}</th>
        <td data-label="Before">
          @if(change.before() == null)
            <span class="muted">${change.key().kind().isValue() ? "inherited" : "none"}</span>
          @else
            <del>${change.before().isEmpty() ? "present" : change.before()}</del>
          @endif
        </td>
        <td data-label="After">
          @if(change.after() == null)
            <span class="muted">${change.key().kind().isValue() ? "inherited" : "removed"}</span>
          @else
            <ins>${change.after().isEmpty() ? "added" : change.after()}</ins>
          @endif
        </td>
      </tr>
    @endfor
  </tbody>
</table>
