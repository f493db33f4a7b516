package dev.sitegate.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;

/**
 * Normalises request paths. Containers and frameworks read {@code ..}, {@code //} and path
 * parameters in different ways, and the gate must allow for each of them.
 */
public final class Paths {
  /** Where the container's login form is posted to, in any folder. */
  public static final String FORM_LOGIN = "/j_security_check";

  private static final String UNRESERVED = "/-._~!$&'()*,=:@";

  private static final Pattern UNTIDY =
      Pattern.compile("^/[/\\\\]|^/[^/]*//|[/\\\\]\\.\\.?([/\\\\]|$)");

  private Paths() {}

  /**
   * Whether somebody could take the path for another one. Containers differ in what they resolve
   * before they map a request, and applications and file systems resolve more afterwards.
   */
  static boolean isIrregular(String path) {
    char previous = 0;
    for (int i = 0; i < path.length(); i++) {
      char c = path.charAt(i);
      if (c == '/'
          ? previous == '/' || previous == '.' || previous == ' '
          : c == ';' || c == '\\' || c == 0) {
        return true;
      }
      previous = c;
    }
    return previous == '.' || previous == ' ';
  }

  /** Where the segment that begins at {@code start} ends. That is {@code start} beyond the path. */
  static int segmentEnd(String path, int start) {
    int slash = path.indexOf('/', start);
    return slash >= 0 ? slash : Math.max(start, path.length());
  }

  /** Whether the path has two dots in a row, without which no reading of it leaves a folder. */
  static boolean mayClimb(String path) {
    return path.contains("..");
  }

  /**
   * The path with all resolved that anybody might: backslashes, path parameters, empty and dot
   * segments, and the dots and spaces that Windows drops from the end of a name.
   */
  public static String resolve(String path) {
    if (!isIrregular(path)) {
      return path;
    }
    Deque<String> kept = new ArrayDeque<>();
    for (String written : path.split("[/\\\\]", -1)) {
      int end = 0;
      while (end < written.length() && written.charAt(end) != ';' && written.charAt(end) != 0) {
        end++;
      }
      if (end == 2 && written.startsWith("..")) {
        kept.pollLast();
      }
      while (end > 0 && (written.charAt(end - 1) == '.' || written.charAt(end - 1) == ' ')) {
        end--;
      }
      if (end > 0) {
        kept.add(written.substring(0, end));
      }
    }
    return "/" + String.join("/", kept);
  }

  /** The path with its dot segments resolved, where the container has left that to us. */
  public static String tidy(String path) {
    if (!(path.contains("/.") || path.contains("//") || path.contains("\\"))
        || !UNTIDY.matcher(path).find()) {
      return path;
    }
    String resolved = resolve(path);
    return path.endsWith("/") && !resolved.endsWith("/") ? resolved + "/" : resolved;
  }

  /** {@code acme} for {@code /acme/shop}, and empty for what does not begin with a slash. */
  public static String firstSegment(String path) {
    int end = path.indexOf('/', 1);
    return path.startsWith("/") ? path.substring(1, end < 0 ? path.length() : end) : "";
  }

  /** {@code /shop} for {@code /acme/shop}, and empty for {@code /acme}. */
  public static String afterFirstSegment(String path) {
    int end = path.indexOf('/', 1);
    return end < 0 ? "" : path.substring(end);
  }

  /** Whether the path is the folder or lies in it, letter for letter. */
  public static boolean isWithin(String path, String folder) {
    return path.startsWith(folder)
        && (path.length() == folder.length() || path.charAt(folder.length()) == '/');
  }

  /** Whether the path lies in WEB-INF or META-INF, in any letter case. */
  public static boolean isPrivate(String path) {
    return beginsWithFolder(path, "/WEB-INF") || beginsWithFolder(path, "/META-INF");
  }

  /** Whether the path is the folder or lies in it, in any letter case. */
  public static boolean beginsWithFolder(String path, String folder) {
    return path.regionMatches(true, 0, folder, 0, folder.length())
        && (path.length() == folder.length() || path.charAt(folder.length()) == '/');
  }

  /**
   * A context path as routes see it: decoded, and empty for the root. Containers differ in both.
   */
  public static String contextPath(String given) {
    String path = decode(given);
    return path.equals("/") ? "" : path;
  }

  /** Undoes the percent escapes of a path, and leaves broken ones as they are. */
  public static String decode(String encoded) {
    return URLDecoder.decode(
        encoded.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
  }

  /** A decoded path as it stands in a URL. A dispatcher would otherwise decode it a second time. */
  public static String encode(String path) {
    if (isPlain(path)) {
      return path;
    }
    StringBuilder encoded = new StringBuilder(path.length());
    for (byte b : path.getBytes(UTF_8)) {
      if (standsAsItIs(b)) {
        encoded.append((char) b);
      } else {
        encoded.append(String.format("%%%02X", b & 0xff));
      }
    }
    return encoded.toString();
  }

  private static boolean isPlain(String path) {
    for (int i = 0; i < path.length(); i++) {
      if (!standsAsItIs(path.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean standsAsItIs(int c) {
    return c > 0 && c < 128 && (Character.isLetterOrDigit(c) || UNRESERVED.indexOf(c) >= 0);
  }
}
