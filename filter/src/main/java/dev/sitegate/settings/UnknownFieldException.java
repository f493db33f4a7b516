package dev.sitegate.settings;

import dev.sitegate.annotation.Internal;
import dev.sitegate.text.Spelling;
import dev.sitegate.text.Text;
import java.util.Collection;

/** The app's schema has no such section or field. */
public final class UnknownFieldException extends SettingException {
  private static final long serialVersionUID = 1L;

  @Internal
  public UnknownFieldException(String path, Collection<String> known) {
    super(
        "There is no setting "
            + Text.quote(path)
            + (known.isEmpty()
                ? "; its app has no schema, which is looked for on the class path, in"
                    + " META-INF/sitegate and META-INF/services, and in sitegate.schemas"
                : Spelling.hint(path, known)));
  }
}
