package dev.sitegate.gate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the URI as the client has sent it. A container resolves {@code /report/../x} to {@code /x},
 * but Spring may then pick a controller by the URI, and so the one on {@code /report/**}.
 */
public final class RawUris {
  /** Browsers send no dot segment at all. */
  private static final int MOST_DOT_SEGMENTS = 16;

  private RawUris() {}

  /** Whether it may have a segment of one dot or two. It allocates nothing. */
  static boolean mayHaveDotSegment(String uri) {
    return uri.contains("/.") || uri.contains("/%2e") || uri.contains("/%2E");
  }

  /** Its path as a container would map it. */
  public static String resolve(String uri) {
    return Paths.tidy(decode(uri));
  }

  private static String decode(String uri) {
    return Paths.decode(uri.replaceAll(";[^/]*", ""));
  }

  /**
   * For each dot segment, the path with all before that resolved and the rest as it is. Null if
   * there are too many to try.
   */
  static @Nullable List<String> readings(String uri) {
    String path = decode(uri).replaceAll("//+", "/");
    List<String> readings = new ArrayList<>();
    for (int slash = path.indexOf("/."); slash >= 0; slash = path.indexOf("/.", slash + 1)) {
      String segment = path.substring(slash + 1, Paths.segmentEnd(path, slash + 1));
      if (segment.equals(".") || segment.equals("..")) {
        if (readings.size() == MOST_DOT_SEGMENTS) {
          return null;
        }
        String before = Paths.resolve(path.substring(0, slash));
        readings.add((before.equals("/") ? "" : before) + path.substring(slash));
      }
    }
    return readings;
  }
}
