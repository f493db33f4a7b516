package dev.sitegate.servlet.mount;

import dev.sitegate.gate.Decision;
import dev.sitegate.live.View;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link ContainerHook} has had decided of a request, before the container mapped it or
 * checked its login. It stays with the request, and the gate's filter acts on it.
 */
public final class HookResult {
  /** The request attribute in which a {@link ContainerHook} leaves it for the gate. */
  public static final String ATTRIBUTE = "dev.sitegate.arrival";

  /** The request attribute with the view by which a shared context left a request to the root. */
  public static final String PASSED_OVER_AT = "dev.sitegate.passed-over-at";

  final Mount mount;
  private final View view;
  private final Decision decision;
  private final @Nullable MountedPath mounted;
  private boolean reachedGate;

  // The request's thread writes these two. The container reads them as it sends the headers, which
  // it may do on another thread.
  private volatile @Nullable SessionOwner owner;
  private volatile boolean claimed;

  HookResult(
      Mount mount,
      View view,
      Decision decision,
      @Nullable MountedPath mounted,
      @Nullable SessionOwner owner) {
    this.mount = mount;
    this.view = view;
    this.decision = decision;
    this.mounted = mounted;
    this.owner = owner;
  }

  public Decision decision() {
    return decision;
  }

  /** Where a mount serves the request from, by mapping it anew or by a forward. */
  public @Nullable MountedPath mounted() {
    return mounted;
  }

  /** The path that the container is to map instead of the request's own, or null. */
  public @Nullable MountedPath remapped() {
    return mount.mapsAnew() ? mounted : null;
  }

  /** The view by which it was decided. */
  public View view() {
    return view;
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

  /** Notes that a dispatch has reached the gate's filter. True for the request's first one only. */
  public boolean reachGate() {
    boolean first = !reachedGate;
    reachedGate = true;
    return first;
  }
}
