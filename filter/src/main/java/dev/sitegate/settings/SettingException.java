package dev.sitegate.settings;

/** A setting was addressed or given wrongly. Nothing was changed. */
public abstract class SettingException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  SettingException(String message) {
    super(message);
  }
}
