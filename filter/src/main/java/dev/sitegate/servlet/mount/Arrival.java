package dev.sitegate.servlet.mount;

import dev.sitegate.live.View;
import org.jspecify.annotations.Nullable;

/**
 * What was made of a request as it arrived, before the container mapped it or checked its login.
 */
public final class Arrival {
  /** The request attribute in which a {@link ContainerHook} leaves it for the gate. */
  public static final String ATTRIBUTE = "dev.sitegate.arrival";

  /** The request attribute with the view by which a shared context left a request to the root. */
  public static final String PASSED_OVER_AT = "dev.sitegate.passed-over-at";

  final Mount mount;
  private final Placement placement;
  private final @Nullable MountedPath remapped;
  private volatile @Nullable SessionOwner owner;
  private boolean reachedGate;
  private volatile boolean claimed;

  Arrival(
      Mount mount,
      Placement placement,
      @Nullable MountedPath remapped,
      @Nullable SessionOwner owner) {
    this.mount = mount;
    this.placement = placement;
    this.remapped = remapped;
    this.owner = owner;
  }

  /** The path that the container is to map instead of the request's own, or null. */
  public @Nullable MountedPath remapped() {
    return remapped;
  }

  public View view() {
    return placement.view;
  }

  /** Null if sessions are shared, or the request has no site. */
  public @Nullable SessionOwner owner() {
    return owner;
  }

  /** Whether the gate has seen to the session's mark, as the application gave the request back. */
  public boolean isClaimed() {
    return claimed;
  }

  void claimed() {
    claimed = true;
  }

  void adopt(SessionOwner site) {
    owner = site;
  }

  /** The placement, for the first dispatch that reaches the gate. Every later one gets null. */
  public @Nullable Placement takePlacement() {
    boolean first = !reachedGate;
    reachedGate = true;
    return first ? placement : null;
  }
}
