package dev.sitegate.model;

import dev.sitegate.text.Text;
import java.net.IDN;
import java.util.Locale;

/** The rules for the names of sites, apps, sections, fields and hosts. */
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

  /** A host as it is stored and compared: ASCII, lower case, with no final dot. */
  public static String host(String text) {
    String host = text.strip();
    // Underscores are not legal in host names, but internal networks use them and browsers agree.
    if (!Addresses.isHost(host.replace('_', 'x'))) {
      throw new IllegalArgumentException(
          Text.quote(text)
              + " is not a host name such as shop.example.org; leave out scheme, port and path");
    }
    return fold(IDN.toASCII(host));
  }

  /** The host of a request in the stored form. Allocates nothing if it has that form already. */
  public static String fold(String host) {
    return (host.endsWith(".") ? host.substring(0, host.length() - 1) : host)
        .toLowerCase(Locale.ROOT);
  }
}
