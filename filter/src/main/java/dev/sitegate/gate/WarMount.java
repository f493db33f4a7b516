package dev.sitegate.gate;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toUnmodifiableList;

import dev.sitegate.live.PairView;
import dev.sitegate.model.Names;
import dev.sitegate.text.Text;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Where the agent serves a WAR that it deploys itself: the value of {@code
 * sitegate.mount.<app>.at}.
 */
public final class WarMount {
  /**
   * Where the shared contexts lie whose paths name the site. With its dot, it is no site's name.
   */
  public static final String SHARED = "sitegate.shared";

  /** As among real contexts, the longer path wins. A name comes before any site's. */
  static final Comparator<WarMount> LONGEST_FIRST =
      Comparator.<WarMount>comparingInt(mount -> -mount.segments.size())
          .thenComparing(mount -> !mount.byHost());

  private static final Pattern SEGMENT = Pattern.compile("[\\w~-]([\\w.~-]*[\\w~-])?");

  private final String app;
  private final List<String> segments;
  private final String path;
  private final boolean byHost;

  /**
   * @throws IllegalArgumentException if {@code at} is no context path
   */
  public WarMount(String app, String at) {
    String filled = at.replaceFirst("/$", "");
    List<String> written =
        filled.isEmpty() ? List.of() : List.of(filled.substring(1).split("/", -1));
    this.app = app;
    this.segments =
        written.stream()
            .map(part -> part.equals(PathPattern.APP) ? app : part)
            .collect(toUnmodifiableList());
    if (!at.startsWith("/")
        || Collections.frequency(segments, PathPattern.SITE) > 1
        || !segments.stream().allMatch(WarMount::isSegment)) {
      throw new IllegalArgumentException(
          Text.quote(at)
              + " is not a context path such as /, /shop or /{site}/{app}; each segment is {site},"
              + " {app} or a name of letters, digits and ._~-, and {site} stands only once");
    }
    this.path = segments.stream().map(segment -> "/" + segment).collect(joining());
    this.byHost = !segments.contains(PathPattern.SITE);
  }

  private static boolean isSegment(String segment) {
    return segment.equals(PathPattern.SITE)
        || (SEGMENT.matcher(segment).matches()
            && !Names.isPrivateFolder(segment)
            && !segment.equals(SHARED));
  }

  public String app() {
    return app;
  }

  /** Whether the host picks the site, since the path names none. */
  public boolean byHost() {
    return byHost;
  }

  /** The context path that a site's visitors and its application see. It is empty for the root. */
  public String contextPath(String site) {
    return byHost ? path : path.replace(PathPattern.SITE, site);
  }

  /**
   * Whether a request belongs in its site's context of this WAR. Another route may lead to the same
   * app in the webapp that decided it, which lies at {@code decidedAt}.
   */
  public boolean takes(Decision decision, String decidedAt) {
    PairView pair = decision.pair();
    return pair != null
        && (decidedAt + decision.routePrefix()).equals(contextPath(pair.site().id()));
  }

  /** The route that leads to it, as the configuration would have it. */
  public String route() {
    return path + "/**=" + app;
  }

  List<String> segments() {
    return segments;
  }

  /**
   * Whether the other would have the same contexts, or contexts within these. Requests for one of
   * those that is not up would then go to this app, in place of the curtain.
   */
  public boolean hides(WarMount other) {
    return byHost ? path.equals(other.path) : Paths.isWithin(other.path, path);
  }

  /**
   * Whether a webapp that somebody else has deployed at this path needs the mount's route. One does
   * that gets a site's requests while the site's context is not up.
   */
  boolean concerns(String contextPath) {
    long depth = contextPath.chars().filter(letter -> letter == '/').count();
    return byHost
        ? Paths.isWithin(path, contextPath)
        : depth < segments.size() || !path.endsWith(PathPattern.SITE);
  }

  /** Whether a webapp that somebody else has deployed at this path takes a site's place. */
  boolean isReplacedBy(String contextPath) {
    List<String> parts = List.of(contextPath.split("/", -1));
    int site = segments.indexOf(PathPattern.SITE) + 1;
    return !byHost
        && site < parts.size()
        && Paths.isWithin(contextPath, contextPath(parts.get(site)));
  }

  /** As the configuration has it, with the app filled in. */
  @Override
  public String toString() {
    return path.isEmpty() ? "/" : path;
  }
}
