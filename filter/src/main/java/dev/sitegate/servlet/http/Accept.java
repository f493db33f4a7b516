package dev.sitegate.servlet.http;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the Accept header. */
public final class Accept {
  private static final Pattern QUALITY = Pattern.compile(";\\s*q=([01](?:\\.\\d{0,3})?)");

  private Accept() {}

  /** Whether the client would rather have JSON than HTML. A type that it names beats a wildcard. */
  public static boolean prefersJson(@Nullable String header) {
    double json = 0;
    double html = -1;
    double anything = 0;
    for (String range : requireNonNullElse(header, "").toLowerCase(Locale.ROOT).split(",", -1)) {
      String type = range.split(";", -1)[0].strip();
      Matcher weight = QUALITY.matcher(range);
      double quality = weight.find() ? Double.parseDouble(weight.group(1)) : 1;
      if (type.equals("application/json") || type.endsWith("+json")) {
        json = Math.max(json, quality);
      } else if (type.equals("text/html")) {
        html = quality;
      } else if (type.equals("*/*") || type.equals("text/*")) {
        anything = Math.max(anything, quality);
      }
    }
    return json > 0 && (html < 0 ? json >= anything : json > html);
  }
}
