@import dev.sitegate.admin.access.Role
@import dev.sitegate.admin.web.screen.Form
@import java.util.List
@param Form form
@template.part.select(form = form, name = "role", label = "Role", options = List.of(Role.VIEWER, Role.CUSTOMER, Role.EDITOR, Role.ADMIN))
<dl class="roles help">
  <dt>viewer</dt>
  <dd>Reads and exports.</dd>
  <dt>customer</dt>
  <dd>Changes the look of their sites, and the settings that are marked for customers. Sees nothing else but their statuses and traffic.</dd>
  <dt>editor</dt>
  <dd>
    Changes every status and setting. Even when limited to a site, they can lift its suspension, give it any app, make preview
    links past any curtain, and change its database. It is for your own staff.
  </dd>
  <dt>admin</dt>
  <dd>Also deletes, imports, stores code, and manages apps and accounts.</dd>
</dl>
@template.part.field(form = form, name = "sites", label = "Limit to sites",
    hint = "Ids with commas between them. Empty means every site. A customer needs one, and an admin always has all.")
