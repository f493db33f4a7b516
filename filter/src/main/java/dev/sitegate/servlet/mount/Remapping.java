package dev.sitegate.servlet.mount;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link ContainerHook} has made its container map one request without the site's prefix, and
 * what follows from that for our wrappers. The defaults are those of a container that keeps the URI
 * as it is and knows nothing of the wrappers.
 */
public interface Remapping {
  /** For a forward, and for a hook that changes only the path that is mapped. */
  Remapping PLAIN = new Remapping() {};

  /** Who is asking a mounted request for its URI or context path. */
  enum Asker {
    /** It gets both with the site's prefix. */
    APPLICATION,
    /** It gets both as the container has them. */
    CONTAINER,
    /** The same, and a redirect that follows is the container's own. */
    CONTAINER_ABOUT_TO_REDIRECT
  }

  /** The URI that the container has for the request, if the hook has taken the prefix out of it. */
  default @Nullable String containersUri() {
    return null;
  }

  /** The context path that the container's own request gives, if the hook has changed that. */
  default @Nullable String containersContextPath() {
    return null;
  }

  /** The application's context path as the client spelled it, if the container would give it so. */
  default @Nullable String spelledContextPath() {
    return null;
  }

  /**
   * Whether the container itself hands our wrappers to listeners, login pages and async contexts.
   */
  default boolean handsOutWrappers() {
    return false;
  }

  /** Gives such a container new wrappers around its own request and response. */
  default void wrapAnew() {}

  /** Whether an asynchronous dispatch with no path finds its way back without help. */
  default boolean resumesAsync() {
    return false;
  }

  /** {@code authenticating} says that the application has just asked the container for a login. */
  default Asker asker(HttpServletRequest request, boolean authenticating) {
    return Asker.APPLICATION;
  }

  /** Whether the caller is the container, and needs the URI with its own context path in front. */
  default boolean needsUriWithoutPrefix() {
    return false;
  }
}
