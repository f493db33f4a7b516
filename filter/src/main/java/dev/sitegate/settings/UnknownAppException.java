package dev.sitegate.settings;

import dev.sitegate.annotation.Internal;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.model.Names;
import dev.sitegate.text.Spelling;
import dev.sitegate.text.Text;
import java.util.Collection;

/** No app has that name. */
public final class UnknownAppException extends SettingException {
  private static final long serialVersionUID = 1L;

  @Internal
  public UnknownAppException(String app, Collection<String> known) {
    this(
        "There is no "
            + (Names.isFeature(app) ? "feature " : "app ")
            + Text.quote(app)
            + Spelling.hint(app, known));
  }

  private UnknownAppException(String message) {
    super(message);
  }

  /** For a node, which knows only the apps that it declares, whatever the store holds. */
  @Internal
  public static UnknownAppException undeclared(String app, Collection<String> declared) {
    return new UnknownAppException(
        "No app "
            + Text.quote(app)
            + " is declared here, by a schema or in "
            + ConfigKey.APPS
            + Spelling.hint(app, declared));
  }
}
