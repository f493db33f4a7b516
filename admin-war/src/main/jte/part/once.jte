@param String label
@param String secret
@if(!secret.isEmpty())
  <div class="notice good" role="status">
    <label for="once">${label} Copy it now: it is not shown again.</label>
    <input id="once" class="code" readonly value="${secret}" data-select>
  </div>
@endif
