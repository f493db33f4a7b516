package dev.sitegate.gate;

import dev.sitegate.model.Names;
import dev.sitegate.model.PathGlob;
import dev.sitegate.text.Spelling;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A pattern over the whole path, as {@code sitegate.routes} and {@code sitegate.exempt} list them.
 */
public final class PathPattern {
  static final String SITE = "{site}";
  static final String APP = "{app}";
  private static final String CONTEXT = "{context}";

  private final String text;
  private final boolean relative;
  private final List<String> segments;
  private final boolean open;
  private final @Nullable String app;

  private PathPattern(String text, boolean route) {
    this.text = text;
    int equals = route ? text.lastIndexOf('=') : -1;
    String path = (equals < 0 ? text : text.substring(0, equals)).strip();
    this.app = equals < 0 ? null : Names.check("app", text.substring(equals + 1).strip());
    this.relative = path.startsWith(CONTEXT);
    path = relative ? path.substring(CONTEXT.length()) : path;
    if (!path.startsWith("/")) {
      throw refusal("must begin with / or {context}/");
    }
    PathGlob glob = new PathGlob(path);
    this.open = glob.isOpen();
    this.segments = glob.segments();
    segments.forEach(this::check);
    String fault = glob.fault();
    if (fault != null) {
      throw refusal(fault);
    }
    if (route && segments.contains(APP) == (app != null)) {
      throw refusal("must name its app once: by {app} in the path, or by =NAME after it");
    }
    if (route && !open && last().equals("*")) {
      throw refusal("would leave deeper paths ungated; end it with /** in place of /*");
    }
    if (route && !open && (last().equals(APP) || last().equals(app))) {
      throw refusal("would leave deeper paths ungated; end its path with /**");
    }
  }

  public static PathPattern route(String text) {
    return new PathPattern(text, true);
  }

  public static PathPattern exempt(String text) {
    return new PathPattern(text, false);
  }

  private String last() {
    return segments.isEmpty() ? "" : segments.get(segments.size() - 1);
  }

  /** Whether it matches what looks like a folder, but nothing in that. */
  boolean isShallow() {
    return !open && !last().contains(".");
  }

  private void check(String segment) {
    boolean placeholder = segment.equals(SITE) || segment.equals(APP);
    if (placeholder && Collections.frequency(segments, segment) > 1) {
      throw refusal("has " + segment + " twice");
    }
    if (!placeholder && (segment.contains("{") || segment.contains("}"))) {
      throw refusal(
          "has "
              + Text.quote(segment)
              + "; a placeholder is a whole segment, {site} or {app}, and {context} comes first");
    }
  }

  private IllegalArgumentException refusal(String fault) {
    return new IllegalArgumentException(Text.quote(text) + " " + fault);
  }

  /** The app that the pattern names outright, or null. */
  public @Nullable String app() {
    return app;
  }

  /**
   * Whether all that it matches lies in a webapp below this one. It takes decoded context paths.
   */
  boolean liesInWebappBelow(String contextPath, Predicate<String> isWebapp) {
    StringBuilder prefix = new StringBuilder();
    for (String segment : relative ? List.<String>of() : segments) {
      prefix.append('/').append(segment);
      if (prefix.length() > contextPath.length() && isWebapp.test(prefix.toString())) {
        return true;
      }
    }
    return false;
  }

  /**
   * This route with its whole path spelled out, if it names an app for a part of a mounted WAR, as
   * {@code /{site}/shop/report/**=reports} does. Otherwise null.
   */
  @Nullable PathPattern below(WarMount mount) {
    List<String> whole = new ArrayList<>(relative ? mount.segments() : List.of());
    whole.addAll(segments);
    int depth = mount.segments().size();
    if (app == null
        || app.equals(mount.app())
        || whole.size() <= depth
        || whole.lastIndexOf(SITE) >= depth) {
      return null;
    }
    for (int i = 0; i < depth; i++) {
      String own = mount.segments().get(i);
      if (!own.equals(SITE) && !Route.fits(whole.get(i), own, 0, own.length(), false)) {
        return null;
      }
    }
    return route("/" + String.join("/", whole) + (open ? "/**=" : "=") + app);
  }

  /** Whether every path of a root webapp matches. */
  public boolean takesWholeRoot() {
    return open && segments.isEmpty();
  }

  /** Its path as the place of a mounted WAR. */
  public String asMountPath() {
    return "/" + String.join("/", segments);
  }

  /** Whether the path names the site, which the host picks otherwise. */
  boolean namesSite() {
    return segments.contains(SITE);
  }

  /** Whether its first segment is the whole context path but for letter case or one letter. */
  boolean almostBeginsWith(String contextPath) {
    String first = relative || segments.isEmpty() ? "" : "/" + segments.get(0);
    return first.length() > 3
        && Spelling.distance(first, contextPath) <= 1
        && !first.equals(contextPath);
  }

  /**
   * The pattern as one webapp sees it, with its context path already matched. Null if no path of
   * that webapp can match.
   */
  @Nullable Route within(String contextPath, List<String> apps) {
    List<String> context =
        relative || contextPath.length() < 2
            ? List.of()
            : List.of(contextPath.substring(1).split("/"));
    if (context.size() > segments.size() && !open) {
      return null;
    }
    String site = null;
    String named = app;
    int shared = Math.min(context.size(), segments.size());
    for (int i = 0; i < shared; i++) {
      String segment = context.get(i);
      if (segments.get(i).equals(SITE)) {
        site = segment;
      } else if (segments.get(i).equals(APP) && apps.contains(segment)) {
        named = segment;
      } else if (!Route.fits(segments.get(i), segment, 0, segment.length(), false)) {
        return null;
      }
    }
    return new Route(segments.subList(shared, segments.size()), open, apps, site, named);
  }

  @Override
  public String toString() {
    return text;
  }
}
