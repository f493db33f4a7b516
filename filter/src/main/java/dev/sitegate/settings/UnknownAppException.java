package dev.sitegate.settings;

import dev.sitegate.text.Internal;
import dev.sitegate.text.Spelling;
import dev.sitegate.text.Text;
import java.util.Collection;

/** No app has that name. */
public final class UnknownAppException extends SettingException {
  private static final long serialVersionUID = 1L;

  @Internal
  public UnknownAppException(String app, Collection<String> known) {
    super("There is no app " + Text.quote(app) + Spelling.hint(app, known));
  }
}
