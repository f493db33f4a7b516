package dev.sitegate.servlet.http;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Edits the Cookie and Set-Cookie headers of RFC 6265, in which a semicolon always separates. */
public final class CookieHeaders {
  private CookieHeaders() {}

  /** The name of a cookie or of an attribute, from its {@code name=value}. */
  public static String nameOf(String pair) {
    int equals = pair.indexOf('=');
    return (equals < 0 ? pair : pair.substring(0, equals)).strip();
  }

  private static String valueOf(String pair) {
    int equals = pair.indexOf('=');
    return equals < 0 ? "" : pair.substring(equals + 1).strip();
  }

  /** A Set-Cookie with each Path attribute mapped. One that has none stays as it is. */
  public static String mapPath(String setCookie, UnaryOperator<String> mapping) {
    String[] parts = setCookie.split(";", -1);
    for (int i = 1; i < parts.length; i++) {
      if (nameOf(parts[i]).equalsIgnoreCase("Path") && parts[i].contains("=")) {
        parts[i] =
            parts[i].substring(0, parts[i].indexOf('=') + 1) + mapping.apply(valueOf(parts[i]));
      }
    }
    return String.join(";", parts);
  }

  /** A Cookie header without the cookies of that name whose values are unwanted. */
  public static String without(String header, String name, Predicate<String> unwanted) {
    return Arrays.stream(header.split(";", -1))
        .filter(
            pair ->
                !nameOf(pair).equalsIgnoreCase(name)
                    || !unwanted.test(valueOf(pair).replace("\"", "")))
        .collect(joining(";"))
        .strip();
  }
}
