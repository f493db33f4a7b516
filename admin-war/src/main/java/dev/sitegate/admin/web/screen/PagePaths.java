package dev.sitegate.admin.web.screen;

import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.http.Params;
import dev.sitegate.model.Key;
import dev.sitegate.model.Names;
import dev.sitegate.model.Scope;

/** The paths that endpoints, redirects and links share, without the admin's context path. */
public final class PagePaths {
  private PagePaths() {}

  /** The page of a site or group; empty for the app-wide scope. */
  public static String owner(Scope scope) {
    return scope.isAppWide()
        ? ""
        : scope.isGroup() ? "/groups/" + scope.id() : "/sites/" + scope.id();
  }

  /** The page of an app or a feature. */
  public static String app(String id) {
    return (Names.isFeature(id) ? "/features/" : "/apps/") + id;
  }

  public static String person(String name) {
    return "/person" + new Params().with("name", name);
  }

  public static String features(String app) {
    return "/apps/" + app + "/features";
  }

  /** The designer of a site's or group's curtain, or of a feature's, which may be on all sites. */
  public static String design(Scope scope, String feature) {
    return scope.isAppWide()
        ? app(feature) + "/design"
        : owner(scope) + "/design" + new Params().with("app", feature);
  }

  public static String curtain(Level level) {
    return owner(level.scope())
        + (level.app().isEmpty() ? "" : "/apps/" + level.app())
        + "/curtain";
  }

  public static String limits(Scope scope, String app) {
    return owner(scope) + (app.isEmpty() ? "" : "/apps/" + app) + "/limits";
  }

  public static String settings(Scope scope, String app) {
    return owner(scope) + "/apps/" + app + "/settings";
  }

  /** A page about one stored file, such as {@code edit}. */
  public static String file(String page, Key file) {
    return owner(file.scope())
        + "/files/"
        + page
        + new Params().with("path", file.name()).with("app", file.app());
  }
}
