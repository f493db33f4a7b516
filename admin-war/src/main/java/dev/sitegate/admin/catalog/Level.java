package dev.sitegate.admin.catalog;

import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Key;

/** What a status belongs to: a site, an app, or with both names their pair. */
public record Level(String site, String app) {
  public Level {
    if (site.isEmpty() && app.isEmpty()) {
      throw new InvalidInputException("site", "name a site, an app or both");
    }
  }

  public boolean isPair() {
    return !site.isEmpty() && !app.isEmpty();
  }

  @Override
  public String toString() {
    return Key.level(site, app).toString();
  }
}
