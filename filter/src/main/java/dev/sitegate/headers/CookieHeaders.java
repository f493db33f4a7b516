package dev.sitegate.headers;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Edits the Cookie and Set-Cookie headers of RFC 6265, in which a semicolon always separates. */
public final class CookieHeaders {
  private static final String HOST_PREFIX = "__Host-";

  private CookieHeaders() {}

  /** The name of the cookie that a Set-Cookie sets. Without an equals sign it has none. */
  public static String nameOf(String setCookie) {
    String pair = setCookie.split(";", 2)[0];
    return pair.contains("=") ? before(pair) : "";
  }

  /** The value that a Set-Cookie gives its cookie, without any quotes around it. */
  public static String valueOf(String setCookie) {
    return unquoted(after(setCookie.split(";", 2)[0]));
  }

  public static String unquoted(String value) {
    return value.replace("\"", "");
  }

  /** Whether a Set-Cookie has an attribute, such as HttpOnly. */
  public static boolean has(String setCookie, String attribute) {
    return Arrays.stream(setCookie.split(";", -1))
        .skip(1)
        .anyMatch(part -> before(part).equalsIgnoreCase(attribute));
  }

  /** Browsers take such a cookie only with {@code Path=/}, whatever its name's letter case. */
  public static boolean needsRootPath(String name) {
    return name.regionMatches(true, 0, HOST_PREFIX, 0, HOST_PREFIX.length());
  }

  private static String before(String pair) {
    return pair.split("=", 2)[0].strip();
  }

  private static String after(String pair) {
    int equals = pair.indexOf('=');
    return equals < 0 ? "" : pair.substring(equals + 1).strip();
  }

  /**
   * A Set-Cookie with each Path attribute mapped. A browser ignores one that does not begin with a
   * slash, so that stays as it is, like a cookie that has none.
   */
  public static String mapPath(String setCookie, UnaryOperator<String> mapping) {
    if (needsRootPath(nameOf(setCookie))) {
      return setCookie;
    }
    String[] parts = setCookie.split(";", -1);
    for (int i = 1; i < parts.length; i++) {
      if (before(parts[i]).equalsIgnoreCase("Path") && after(parts[i]).startsWith("/")) {
        parts[i] =
            parts[i].substring(0, parts[i].indexOf('=') + 1) + mapping.apply(after(parts[i]));
      }
    }
    return String.join(";", parts);
  }

  /** A Cookie header without the cookies of that name whose values are unwanted. */
  public static String without(String header, String name, Predicate<String> unwanted) {
    return Arrays.stream(header.split(";", -1))
        .filter(
            pair -> !before(pair).equalsIgnoreCase(name) || !unwanted.test(unquoted(after(pair))))
        .collect(joining(";"))
        .strip();
  }
}
