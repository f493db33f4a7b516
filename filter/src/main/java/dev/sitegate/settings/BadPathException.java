package dev.sitegate.settings;

import dev.sitegate.annotation.Internal;
import dev.sitegate.text.Text;

/** The text is not a path of the form {@code app.section.field}. */
public final class BadPathException extends SettingException {
  private static final long serialVersionUID = 1L;

  @Internal
  public BadPathException(String path) {
    super(
        Text.quote(path)
            + " is not a path; write app.section.field, each 1 to 64 ASCII letters, digits, - or"
            + " _");
  }
}
