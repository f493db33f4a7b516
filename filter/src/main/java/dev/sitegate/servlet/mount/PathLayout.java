package dev.sitegate.servlet.mount;

import dev.sitegate.gate.Decision;
import dev.sitegate.gate.Gate;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.Verdict;
import dev.sitegate.live.View;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Says how the application's paths lie below the sites'. As it is, it leaves each path alone. */
class PathLayout {
  private final Gate gate;

  PathLayout(Gate gate) {
    this.gate = gate;
  }

  /**
   * Places a path of which nothing is known yet.
   *
   * @param uri as the client spelled it, or null if the path is a dispatch's
   */
  Placement place(View view, String path, String host, @Nullable String uri) {
    return judge(view, path, host);
  }

  /** Places the path of a dispatch, in a request that has not been gated so far. */
  Placement placeLater(View view, String path, String host, @Nullable MountedPath within) {
    Placement placement = judge(view, path, host);
    return placement.verdict == Verdict.UNGATED ? placement.as(Verdict.UNGATED) : placement;
  }

  /** The gate's verdict alone. */
  final Placement judge(View view, String path, String host) {
    Decision decision = new Decision();
    return new Placement(view, gate.decide(view, path, host, decision), path, decision);
  }

  /**
   * The verdict on a path whose dot segments a container may have left in. With {@code asWritten}
   * they stay, as in a real context, if the path leads to the same site and app either way.
   */
  final Placement judgeUntidy(View view, String written, String host, boolean asWritten) {
    Placement tidy = judge(view, Paths.tidy(written), host);
    if (!asWritten
        || tidy.path.equals(written)
        || !Paths.firstSegment(written).equals(Paths.firstSegment(tidy.path))) {
      return tidy;
    }
    Placement literal = judge(view, written, host);
    return literal.verdict == tidy.verdict && Objects.equals(literal.pair(), tidy.pair())
        ? literal
        : tidy;
  }

  final boolean isExempt(String path) {
    return gate.isExempt(path);
  }

  /** Whether the path, without any site, is one where a gated app really lives. */
  boolean isAppsOwn(String path) {
    return false;
  }
}
