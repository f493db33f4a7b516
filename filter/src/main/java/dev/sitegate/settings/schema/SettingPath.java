package dev.sitegate.settings.schema;

import dev.sitegate.model.Names;
import dev.sitegate.settings.BadPathException;
import java.util.Arrays;

/** A path of the form {@code app.section.field}. */
public final class SettingPath {
  private final String app;
  private final String section;
  private final String name;
  private final String field;
  private final String whole;

  private SettingPath(String app, String section, String name) {
    this.app = app;
    this.section = section;
    this.name = name;
    this.field = section + "." + name;
    this.whole = app + "." + field;
  }

  /** Reads a whole path. */
  public static SettingPath parse(String path) {
    String[] parts = path.split("\\.", -1);
    if (parts.length != 3 || !Arrays.stream(parts).allMatch(Names::isValid)) {
      throw new BadPathException(path);
    }
    return new SettingPath(parts[0], parts[1], parts[2]);
  }

  /** Reads a whole path, or {@code section.field} within {@code app}. */
  public static SettingPath parse(String app, String path) {
    return parse(
        path.indexOf('.') > 0 && path.indexOf('.') == path.lastIndexOf('.')
            ? app + "." + path
            : path);
  }

  public String app() {
    return app;
  }

  public String section() {
    return section;
  }

  /** The last part alone. */
  public String name() {
    return name;
  }

  /** The path within its app: {@code section.field}. */
  public String field() {
    return field;
  }

  @Override
  public String toString() {
    return whole;
  }
}
