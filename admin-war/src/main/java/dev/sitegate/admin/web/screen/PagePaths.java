package dev.sitegate.admin.web.screen;

import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.http.Params;
import dev.sitegate.model.Group;
import dev.sitegate.model.Key;

/** The paths that endpoints, redirects and links share, without the admin's context path. */
public final class PagePaths {
  private PagePaths() {}

  /** The page of a site or group; empty for neither. */
  public static String owner(String owner) {
    return owner.isEmpty()
        ? ""
        : Group.isKey(owner) ? "/groups/" + Group.idOf(owner) : "/sites/" + owner;
  }

  public static String curtain(Level level) {
    return owner(level.site()) + (level.app().isEmpty() ? "" : "/apps/" + level.app()) + "/curtain";
  }

  public static String settings(String site, String app) {
    return owner(site) + "/apps/" + app + "/settings";
  }

  /** A page about one stored file, such as {@code edit}. */
  public static String file(String page, Key file) {
    return owner(file.site())
        + "/files/"
        + page
        + new Params().with("path", file.name()).with("app", file.app());
  }
}
