package dev.sitegate.gate;

import static java.util.stream.Collectors.toList;

import java.util.Arrays;
import java.util.List;

/** The paths at which a site mount's apps really live: {@code /shop/x} for {@code /acme/shop/x}. */
final class UnprefixedRoutes {
  private final Route[] routes;

  UnprefixedRoutes(Route[] routes) {
    this.routes = routes;
  }

  /** Whether the path leads into a gated app, in any spelling. */
  boolean cover(String path) {
    return Router.matchesAny(routes, path, true)
        || Router.matchesAny(routes, Paths.resolve(path), true);
  }

  /** The folders of the gated apps, such as {@code /shop}. The empty one stands for any path. */
  List<String> folders() {
    return Arrays.stream(routes).flatMap(route -> route.prefixes().stream()).collect(toList());
  }
}
