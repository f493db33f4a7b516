package dev.sitegate.admin.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.gate.Paths;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Hosts;
import java.net.URL;
import java.net.URLDecoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A URL as the gate gets it from a container.
 *
 * @param host empty if only a path was given
 * @param path decoded, and without query, path parameters and dot segments
 * @param uri the path as it was written
 */
record Address(String host, String path, String uri) {
  private static final int LONGEST = 2_000;
  private static final Pattern URL =
      Pattern.compile(
          "(?:(?:https?://)?(?:[^/?#@]*@)?(\\[[^]]*]|[^/?#:]+)(?::\\d*)?)?(/[^?#]*)?([?#].*)?",
          Pattern.CASE_INSENSITIVE);

  static Address parse(String text) {
    String url = text.strip();
    if (url.length() > LONGEST) {
      throw new InvalidInputException("url", "is longer than the limit of 2,000 characters");
    }
    Matcher parts = URL.matcher(url);
    if (!parts.matches()
        || (parts.group(1) == null && parts.group(2) == null)
        || url.matches("(?is)(?!https?:)\\w+://.*|https?:/*")) {
      throw new InvalidInputException(
          "url",
          "must be a URL such as https://example.org/acme/shop/, or a path such as /acme/shop/");
    }
    String host = parts.group(1);
    if (url.matches("(?!localhost/)[\\w-]+/.*")) {
      throw new InvalidInputException(
          "url", "must begin with / if it is a path, or with http:// if it names a host");
    }
    if (requireNonNullElse(parts.group(2), "").matches("(?is).*%(2f|5c).*")) {
      throw new InvalidInputException(
          "url",
          "has an escaped slash or backslash, which most containers refuse before Sitegate sees"
              + " it");
    }
    return new Address(
        host == null ? "" : InvalidInputException.at("url", () -> Hosts.parse(host)),
        Paths.tidy(decode(requireNonNullElse(parts.group(2), "/").replaceAll(";[^/]*", ""))),
        requireNonNullElse(parts.group(2), "/"));
  }

  private static String decode(String path) {
    try {
      return Limits.storable(URLDecoder.decode(path.replace("+", "%2B"), UTF_8));
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "url", "has a percent escape that containers refuse; write % itself as %25");
    }
  }
}
