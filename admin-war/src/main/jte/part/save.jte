@import dev.sitegate.admin.web.Form
@param Form form
@param String button = "Save"
<input type="hidden" name="version" value="${form.value("version")}">
<div class="save">
  <input name="reason" value="${form.value("reason")}" placeholder="Reason, for the history (optional)"
         aria-label="Reason, for the history" autocomplete="off" maxlength="1000">
  <button class="primary">${button}</button>
</div>
