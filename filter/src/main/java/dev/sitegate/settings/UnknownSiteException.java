package dev.sitegate.settings;

import dev.sitegate.annotation.Internal;
import dev.sitegate.model.Scope;
import dev.sitegate.text.Text;

/** No site has that name. */
public final class UnknownSiteException extends SettingException {
  private static final long serialVersionUID = 1L;

  @Internal
  public UnknownSiteException(String site) {
    this(Scope.site(site));
  }

  @Internal
  public UnknownSiteException(Scope scope) {
    super("There is no " + (scope.isGroup() ? "group " : "site ") + Text.quote(scope.id()));
  }
}
