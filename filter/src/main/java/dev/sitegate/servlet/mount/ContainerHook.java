package dev.sitegate.servlet.mount;

import jakarta.servlet.ServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Steps in where a filter cannot: before the container maps a request, finds its session and checks
 * its constraints. An implementation has a public constructor that takes the {@code ServletContext}
 * and the {@link Mount}, and installs it. For each request it must
 *
 * <ol>
 *   <li>call {@link Mount#arrive}, and keep the result for {@link #hookResultOf};
 *   <li>have the container map {@link HookResult#remapped()} in place of the request's path;
 *   <li>keep the request from any session that is not its {@link HookResult#owner()}'s;
 *   <li>just before the headers go out, claim the session and move its cookie.
 * </ol>
 */
public interface ContainerHook {
  /** The {@link HookResult} that this hook or another webapp's has left with a request, or null. */
  default @Nullable Object hookResultOf(ServletRequest request) {
    return request.getAttribute(HookResult.ATTRIBUTE);
  }

  /** Whether the container's own configuration gives the session cookie a Domain. */
  default boolean givesCookieADomain() {
    return false;
  }

  /** What in the container's configuration works against the hook, each as a sentence. */
  default List<String> warnings() {
    return List.of();
  }

  /**
   * The cookies that the application has added, where the container makes them headers only later.
   */
  default List<String> pendingCookies() {
    return List.of();
  }

  /** Maps the filter of that name before all others, on every path and dispatch. */
  void mapFirst(String filterName);

  /** Takes the hook out of the container again. */
  void remove();
}
