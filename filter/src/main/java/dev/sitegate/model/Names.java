package dev.sitegate.model;

import dev.sitegate.text.Text;

/** The rules for the names of sites, apps, features, sections, fields and hosts. */
public final class Names {
  private static final int LONGEST = 64;

  private Names() {}

  /** Whether the text is 1 to 64 ASCII letters, digits, hyphens or underscores. */
  public static boolean isValid(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c > 'z' || !(Character.isLetterOrDigit(c) || c == '-' || c == '_')) {
        return false;
      }
    }
    return !name.isEmpty() && name.length() <= LONGEST;
  }

  /** Whether the name is that of a folder which containers keep from visitors. */
  public static boolean isPrivateFolder(String name) {
    return name.equalsIgnoreCase("WEB-INF") || name.equalsIgnoreCase("META-INF");
  }

  /** Returns the name if it is valid. {@code what} is such as "site" or "field". */
  public static String check(String what, String name) {
    if (!isValid(name)) {
      throw new IllegalArgumentException(
          Text.quote(name)
              + " is not a valid "
              + what
              + " name; use 1 to 64 ASCII letters, digits, - or _");
    }
    if (isPrivateFolder(name)) {
      throw new IllegalArgumentException(
          Text.quote(name) + " is not a valid " + what + " name; containers reserve it");
    }
    return name;
  }

  /** Whether the name is that of a feature, such as {@code shop:reports}, rather than an app's. */
  public static boolean isFeature(String name) {
    return name.indexOf(':') >= 0;
  }

  /** {@code shop} for {@code shop:reports}, and also for {@code shop}. */
  public static String appOf(String name) {
    return isFeature(name) ? name.substring(0, name.indexOf(':')) : name;
  }

  /** {@code reports} for {@code shop:reports}, and also for {@code reports}. */
  public static String withinApp(String name) {
    return name.substring(name.indexOf(':') + 1);
  }

  /** Returns the whole name of a feature if it is valid. */
  public static String checkFeature(String name) {
    if (!isFeature(name)) {
      throw new IllegalArgumentException(
          Text.quote(name) + " does not name its app; write app:feature, such as shop:reports");
    }
    check("app", appOf(name));
    check("feature", withinApp(name));
    return name;
  }
}
