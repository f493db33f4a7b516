package dev.sitegate.model;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects changes to a catalog, and reads as if they were already made. */
public final class CatalogBuilder {
  private final Catalog base;
  private final Map<String, @Nullable Site> sites = new HashMap<>();
  private final Map<String, @Nullable Host> hosts = new HashMap<>();
  private final Map<String, String> sharedNames = new HashMap<>();
  private SmallMap<App> apps;
  private SmallMap<String> activeKeys;
  private int siteCount;

  CatalogBuilder(Catalog base) {
    this.base = base;
    this.apps = base.apps;
    this.activeKeys = base.activeKeys;
    this.siteCount = base.siteCount();
  }

  public @Nullable Site site(String id) {
    Site changed = sites.get(id);
    return changed != null || sites.containsKey(id) ? changed : base.site(id);
  }

  public int siteCount() {
    return siteCount;
  }

  public Map<String, App> apps() {
    return apps;
  }

  public @Nullable String siteOfHost(String host) {
    Host found = hosts.containsKey(host) ? hosts.get(host) : base.hosts.get(host);
    return found == null ? null : found.site;
  }

  /** The row of an entry, or null if there is none. */
  public @Nullable Map<String, ?> row(Key key) {
    if (key.kind() == Kind.ACTIVE_KEY) {
      String active = activeKeys.get(key.name());
      return active == null ? null : Map.of("key", active);
    }
    if (key.site().isEmpty()) {
      App app = apps.get(key.app());
      return app == null ? null : app.row(key);
    }
    Site site = site(key.site());
    return site == null ? null : site.row(key);
  }

  /** Gives an entry this row, or removes it if the row is null. Its parent must be there. */
  public void put(Key key, @Nullable Map<String, ?> row) {
    if (row == null && row(key) == null) {
      return;
    }
    if (key.kind() == Kind.ACTIVE_KEY) {
      activeKeys = activeKeys.with(key.name(), row == null ? null : Rows.text(row, "key"));
    } else if (key.site().isEmpty()) {
      putInApp(key, row);
    } else {
      // Every site repeats the same app and field names; one copy of each is enough.
      putInSite(
          new Key(
              key.kind(),
              key.site(),
              shared(key.app()),
              key.kind().isValue() ? shared(key.name()) : key.name()),
          row);
    }
  }

  private void putInApp(Key key, @Nullable Map<String, ?> row) {
    App app = apps.get(key.app());
    if (key.kind() == Kind.APP) {
      apps =
          apps.with(
              key.app(),
              row == null ? null : (app == null ? App.bare(key.app()) : app).with(key, row));
    } else {
      apps = apps.with(key.app(), parent(app, key).with(key, row));
    }
  }

  private void putInSite(Key key, @Nullable Map<String, ?> row) {
    Site site = site(key.site());
    if (key.kind() == Kind.SITE) {
      siteCount += (row == null ? 0 : 1) - (site == null ? 0 : 1);
      sites.put(
          key.site(),
          row == null
              ? null
              : (site == null ? Site.bare(key.site(), Schedule.ENABLED) : site).with(key, row));
      return;
    }
    Site changed = parent(site, key).with(key, row);
    sites.put(changed.id(), changed);
    if (key.kind() == Kind.HOST) {
      hosts.put(key.name(), row == null ? null : new Host(key.name(), changed.id()));
    }
  }

  private static <T> T parent(@Nullable T parent, Key key) {
    if (parent == null) {
      throw new IllegalArgumentException(key + " belongs to a site or app that does not exist");
    }
    return parent;
  }

  private String shared(String name) {
    return requireNonNullElse(sharedNames.putIfAbsent(name, name), name);
  }

  public Catalog build(Revision revision) {
    return new Catalog(
        revision,
        base.sites.with(sites),
        base.hosts.with(hosts),
        apps,
        activeKeys,
        base.salt,
        base.everySite);
  }
}
