package dev.sitegate.admin.catalog;

import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import java.util.List;

/**
 * What a status belongs to: a site or group, an app on all sites, or an app on a site or in a
 * group.
 */
public record Level(Scope scope, String app) {
  /** The patterns by which the pages and the API name one. */
  public static final List<String> PATHS =
      List.of(
          "/sites/{site}",
          "/apps/{app}",
          "/sites/{site}/apps/{app}",
          "/groups/{group}",
          "/groups/{group}/apps/{app}");

  public Level {
    if (scope.isAppWide() && app.isEmpty()) {
      throw new InvalidInputException("site", "name a site or group, an app, or both");
    }
  }

  public boolean isOfGroup() {
    return scope.isGroup();
  }

  public boolean isPair() {
    return !scope.isAppWide() && !app.isEmpty();
  }

  @Override
  public String toString() {
    return Key.level(scope, app).toString();
  }
}
