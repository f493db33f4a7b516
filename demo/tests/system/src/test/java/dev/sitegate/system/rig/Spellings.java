package dev.sitegate.system.rig;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Random;

/**
 * Seeded ways to write a path: encoded, dotted, doubled, with parameters, and in other letter
 * cases.
 */
public final class Spellings {
  private static final List<String> SEPARATORS =
      List.of(
          "//",
          "/./",
          "/x/../",
          "/%2e/",
          "/x/%2e%2E/",
          "/;a/",
          "/x/..;/",
          "%2F",
          "%5C",
          "\\",
          "/acme/shop/../../",
          "/static/../",
          "/.;/",
          "%252F");
  private static final List<String> ENDINGS =
      List.of(";jsessionid=1A", ";a=b;c", ";", "%3Bx", ".", "%20", "%00", "%09", "%0A");
  private static final List<String> TAILS =
      List.of(
          "/",
          "/x",
          "/a%20b",
          "/100%25",
          "/%C3%A9",
          "/a+b",
          "/a%3Fb",
          "/a%23b",
          "/a..b",
          "/a.",
          "/.well-known/x",
          "/a%3Bb",
          "/x;v=1/y",
          "/x//y",
          "/WEB-INF/x",
          "/initech/shop/",
          "/a:b@c,d=e&f",
          "/x?q=/../..");

  private final Random random;

  public Spellings(long seed) {
    this.random = new Random(seed);
  }

  public String of(String path) {
    StringBuilder spelled = new StringBuilder();
    for (String segment : path.substring(1).split("/")) {
      String separator = random.nextInt(5) == 0 ? pick(SEPARATORS) : "/";
      spelled.append(spelled.isEmpty() && !separator.startsWith("/") ? "/" : "").append(separator);
      segment
          .chars()
          .map(c -> random.nextInt(60) == 0 ? Character.toUpperCase(c) : c)
          .forEach(
              c ->
                  spelled.append(
                      random.nextInt(6) == 0 ? "%%%02x".formatted(c) : Character.toString(c)));
      spelled.append(random.nextInt(6) == 0 ? pick(ENDINGS) : "");
    }
    return spelled + pick(TAILS);
  }

  private String pick(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }

  /**
   * A decoded path with its empty and dot segments resolved, by the JDK and not by the code under
   * test.
   */
  public static String meaning(String decoded) {
    try {
      return new URI(null, null, decoded.replaceAll("/+", "/"), null).normalize().getPath();
    } catch (URISyntaxException e) {
      return decoded;
    }
  }
}
