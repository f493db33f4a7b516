package dev.sitegate.servlet.mount;

import dev.sitegate.gate.Paths;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts a site's prefix into the links, redirects and cookie paths that should have it. */
final class SiteLinks {
  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:");
  private static final Pattern ORIGIN =
      Pattern.compile("(?i)(?:https?:)?//(\\[[^\\]]*]|[^/:?#]*)(?::\\d*)?");

  private SiteLinks() {}

  static boolean isRelative(String link) {
    return !link.startsWith("/") && !SCHEME.matcher(link).lookingAt();
  }

  /** Where the path of a link to this host begins, or -1 if it is relative or leads elsewhere. */
  static int pathStart(String link, String host) {
    Matcher origin = ORIGIN.matcher(link);
    if (origin.lookingAt()) {
      return origin.group(1).equalsIgnoreCase(host) ? origin.end() : -1;
    }
    return link.startsWith("/") ? 0 : -1;
  }

  /** Where a link's query or fragment begins, or else its length. */
  static int pathEnd(String link) {
    int end = 0;
    while (end < link.length() && link.charAt(end) != '?' && link.charAt(end) != '#') {
      end++;
    }
    return end;
  }

  /** The path of a link to this host, without any parameters, or null. */
  static @Nullable String pathOf(String link, String host) {
    int start = pathStart(link, host);
    return start < 0 ? null : link.substring(start, pathEnd(link)).replaceAll(";[^/]*", "");
  }

  /** A relative link as a browser would read it on the page at {@code uri}. */
  static String resolve(String uri, String link) {
    int end = pathEnd(link);
    if (end == 0) {
      return uri + link;
    }
    String path = uri.substring(0, uri.lastIndexOf('/') + 1) + link.substring(0, end);
    Deque<String> kept = new ArrayDeque<>();
    String[] segments = path.substring(1).split("/", -1);
    for (int i = 0; i < segments.length; i++) {
      boolean dots = segments[i].equals(".") || segments[i].equals("..");
      if (segments[i].equals("..")) {
        kept.pollLast();
      }
      if (!dots || i == segments.length - 1) {
        kept.add(dots ? "" : segments[i]);
      }
    }
    // Two slashes would make it the name of a host.
    return ("/" + String.join("/", kept)).replaceFirst("^/+", "/") + link.substring(end);
  }

  /** A link to this host with the folder {@code from} replaced, if its path lies in that. */
  static String moved(String link, String host, String from, String to) {
    String path = pathOf(link, host);
    if (path == null || !Paths.isWithin(path, from)) {
      return link;
    }
    int start = pathStart(link, host);
    return link.substring(0, start) + to + link.substring(start + from.length());
  }

  /** A link to where a gated app lives, as {@code /shop/x} under a site mount, with the site. */
  static String intoApp(MountedPath mounted, String link) {
    String root = mounted.point.containerPath;
    if (!link.startsWith(root + "/") || link.startsWith(mounted.contextPath + "/")) {
      return link;
    }
    String within = link.substring(root.length());
    return !within.startsWith("//")
            && mounted.point.gate.isAppsOwn(within.substring(0, pathEnd(within)))
        ? mounted.contextPath + within
        : link;
  }

  /** A cookie's path. One that was made from the ServletContext's path would cover every site. */
  static String cookiePath(MountedPath mounted, String path) {
    return mounted.point.mode.remaps()
            && !mounted.point.containerPath.isEmpty()
            && !Paths.isWithin(path, mounted.contextPath)
        ? moved(path, "", mounted.point.containerPath, mounted.contextPath)
        : intoApp(mounted, path);
  }
}
