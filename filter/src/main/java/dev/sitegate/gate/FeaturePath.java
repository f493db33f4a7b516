package dev.sitegate.gate;

import dev.sitegate.model.PathGlob;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One of a feature's paths, with the other spellings that containers and frameworks take for the
 * same resource. It matches the segments of a path within the app.
 */
final class FeaturePath {
  /** JSF answers a view under each of these, and since version 4 under none. */
  private static final List<String> FACES = List.of(".xhtml", ".jsf", ".faces");

  /**
   * Struts 2 takes an action's name without this too, and older versions in any folder below its
   * namespace.
   */
  private static final String ACTION = ".action";

  final List<String> segments;

  /** Whether all that lies below it belongs to it. */
  final boolean open;

  /** Whether its last segment may also stand in any folder below the others. */
  final boolean inAnyFolder;

  /** Its last segment without the ending. */
  private final String base;

  /** The endings that lead to it. None where it has no ending itself. */
  private final List<String> endings;

  private final boolean endingIsOptional;

  FeaturePath(List<String> segments, boolean open) {
    this.segments = List.copyOf(segments);
    this.open = open;
    String last = segments.isEmpty() ? "" : segments.get(segments.size() - 1);
    int dot = open ? -1 : last.lastIndexOf('.');
    String ending = dot <= 0 ? "" : last.substring(dot).toLowerCase(Locale.ROOT);
    this.base = last.substring(0, last.length() - ending.length());
    this.inAnyFolder = ending.equals(ACTION);
    this.endingIsOptional = inAnyFolder || FACES.contains(ending);
    this.endings = FACES.contains(ending) ? FACES : ending.isEmpty() ? List.of() : List.of(ending);
  }

  /** A pattern, and if it may be a folder, that folder's welcome files. */
  static List<FeaturePath> withWelcomeFiles(String pattern, List<String> welcomeFiles) {
    PathGlob glob = new PathGlob(pattern);
    List<FeaturePath> paths =
        new ArrayList<>(List.of(new FeaturePath(glob.segments(), glob.isOpen())));
    for (String file : glob.isOpen() ? List.<String>of() : welcomeFiles) {
      List<String> longer = new ArrayList<>(glob.segments());
      longer.addAll(List.of(file.split("/")));
      paths.add(new FeaturePath(longer, false));
    }
    return paths;
  }

  /** The folder that this is a welcome file of, or null. */
  @Nullable FeaturePath folderWelcomed(List<String> welcomeFiles) {
    return !open && !segments.isEmpty() && welcomeFiles.stream().anyMatch(this::isSpelled)
        ? new FeaturePath(segments.subList(0, segments.size() - 1), false)
        : null;
  }

  boolean isWholeApp() {
    return open && segments.isEmpty();
  }

  /** Whether it matches letter for letter, as an exception must. */
  boolean isExactly(List<String> path) {
    return (open ? path.size() >= segments.size() : path.size() == segments.size())
        && begins(path, segments.size(), false);
  }

  /** Whether it matches in any spelling. */
  boolean mayBe(List<String> path) {
    int size = segments.size();
    if (size == 0 || path.size() < size) {
      return size == 0 && (open || path.isEmpty());
    }
    if (path.size() == size || inAnyFolder) {
      return begins(path, size - 1, true) && isSpelled(path.get(path.size() - 1));
    }
    return open && begins(path, size, true);
  }

  private boolean begins(List<String> path, int count, boolean anyCase) {
    for (int i = 0; i < count; i++) {
      if (!Route.fits(segments.get(i), path.get(i), 0, path.get(i).length(), anyCase)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether a name stands for the last segment. Older Spring takes {@code report.json} for {@code
   * report} and {@code report.json.do} for {@code report.do}, and Struts {@code report!show} for
   * {@code report}.
   */
  private boolean isSpelled(String name) {
    String last = segments.get(segments.size() - 1);
    boolean endsAlike = endingIsOptional && name.indexOf('.') < 0;
    for (String ending : endings) {
      endsAlike |=
          name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length());
    }
    for (int end = 1; end <= name.length(); end++) {
      boolean mayEnd = end == name.length() || name.charAt(end) == '.' || name.charAt(end) == '!';
      if (mayEnd
          && (Route.fits(last, name, 0, end, true)
              || (endsAlike && Route.fits(base, name, 0, end, true)))) {
        return true;
      }
    }
    return false;
  }
}
