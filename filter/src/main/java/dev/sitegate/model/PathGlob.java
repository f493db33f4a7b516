package dev.sitegate.model;

import dev.sitegate.text.Text;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A path with stars, as routes, exemptions and features have them. One star stands for any letters
 * within a segment, and a last segment of two stars for all that lies below.
 */
public final class PathGlob {
  private final List<String> segments;
  private final boolean open;

  /** Splits a path that begins with a slash. {@link #fault} says whether it is valid. */
  public PathGlob(String path) {
    List<String> parts = Arrays.asList(path.substring(1).split("/", -1));
    String last = parts.get(parts.size() - 1);
    this.open = last.equals("**");
    this.segments = List.copyOf(parts.subList(0, parts.size() - (open || last.isEmpty() ? 1 : 0)));
  }

  /** Its segments, without the two stars. */
  public List<String> segments() {
    return segments;
  }

  /** Whether it ends in two stars. */
  public boolean isOpen() {
    return open;
  }

  /** What is wrong with it, as a phrase, or null. */
  public @Nullable String fault() {
    for (String segment : segments) {
      if (segment.isEmpty()
          || segment.equals(".")
          || segment.equals("..")
          || segment.indexOf('*') != segment.lastIndexOf('*')) {
        return "has the segment "
            + Text.quote(segment)
            + "; none may be empty or dots, each may have one *, and ** stands only at the end";
      }
    }
    return null;
  }
}
