package dev.sitegate.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects changes to a catalog, and reads as if they were already made. */
public final class CatalogBuilder {
  private final Catalog base;
  private final Map<String, @Nullable Site> sites = new HashMap<>();
  private final Map<String, @Nullable Host> hosts = new HashMap<>();
  private final Map<String, @Nullable Host> capitalised = new HashMap<>();
  private final Map<String, String> sharedNames = new HashMap<>();
  private SmallMap<App> apps;
  private SmallMap<Group> groups;
  private SmallMap<String> activeKeys;
  private int siteCount;

  /** The site that was changed last. A site's rows mostly follow each other. */
  private @Nullable Site latest;

  CatalogBuilder(Catalog base) {
    this.base = base;
    this.apps = base.apps;
    this.groups = base.groups;
    this.activeKeys = base.activeKeys;
    this.siteCount = base.siteCount();
  }

  public @Nullable Site site(String id) {
    Site last = latest;
    if (last != null && last.id().equals(id)) {
      return last;
    }
    Site changed = sites.get(id);
    return changed != null || sites.containsKey(id) ? changed : base.site(id);
  }

  public int siteCount() {
    return siteCount;
  }

  public Map<String, App> apps() {
    return apps;
  }

  public Map<String, Group> groups() {
    return groups;
  }

  /** The site or group of a scope. Null if there is none, as for the whole app. */
  public @Nullable Owner owner(Scope scope) {
    return scope.isGroup() ? groups.get(scope.id()) : site(scope.id());
  }

  private @Nullable Owner ownerOf(Key key) {
    return key.kind().isOfGroup() ? groups.get(key.ownerId()) : site(key.ownerId());
  }

  public @Nullable String siteOfHost(String host) {
    Host found = hosts.containsKey(host) ? hosts.get(host) : base.hosts.get(host);
    return found == null ? null : found.site;
  }

  /** The row of an entry, or null if there is none. */
  public @Nullable Map<String, ?> row(Key key) {
    if (key.kind() == Kind.ACTIVE_KEY) {
      return Codec.KEY_ID.writeAny(activeKeys.get(key.name()));
    }
    if (key.kind().scope() == Scope.Type.APP_WIDE) {
      App app = apps.get(key.app());
      return app == null ? null : app.row(key);
    }
    Owner owner = ownerOf(key);
    return owner == null ? null : owner.row(key);
  }

  /** Gives an entry this row, or removes it if the row is null. Its parent must be there. */
  public void put(Key key, @Nullable Map<String, ?> row) {
    if (row == null && row(key) == null) {
      return;
    }
    if (key.kind() == Kind.ACTIVE_KEY) {
      activeKeys = activeKeys.with(key.name(), Codec.KEY_ID.read(row));
    } else if (key.kind().scope() == Scope.Type.APP_WIDE) {
      putInApp(key, row);
    } else if (key.kind().isOfGroup()) {
      putInGroup(key, row);
    } else {
      // Every site repeats the same names of apps, fields, groups and files; one copy of each is
      // enough.
      putInSite(
          new Key(
              key.kind(),
              key.ownerId(),
              shared(key.app()),
              key.kind().has(Kind.Trait.UNIQUE_NAME) ? key.name() : shared(key.name())),
          row);
    }
  }

  /**
   * Like {@link #put}, but passes over a row whose site, group, app or pair is missing. A write
   * with PostgreSQL's triggers off can leave one, and it must open nothing.
   */
  public void putUnlessOrphan(Key key, @Nullable Map<String, ?> row) {
    if (row == null || hasParents(key)) {
      put(key, row);
    }
  }

  private boolean hasParents(Key key) {
    List<Kind.Parent> parents = key.kind().parents();
    for (int i = 0; i < parents.size(); i++) {
      if (!has(parents.get(i), key)) {
        return false;
      }
    }
    return true;
  }

  /** Without making the parent's key or row, since a load asks this of every row. */
  private boolean has(Kind.Parent parent, Key key) {
    switch (parent) {
      case OWNER:
        return ownerOf(key) != null;
      case APP:
        return apps.containsKey(key.app());
      case PAIR:
        return requireNonNull(ownerOf(key)).pairs().containsKey(key.app());
      case NAMED_GROUP:
        return groups.containsKey(key.name());
      case APP_IF_ANY:
        return true;
    }
    throw new AssertionError(parent);
  }

  private void putInGroup(Key key, @Nullable Map<String, ?> row) {
    Group group = groups.get(key.ownerId());
    if (key.kind() == Kind.GROUP) {
      group =
          row == null ? null : requireNonNullElse(group, Group.bare(key.ownerId())).with(key, row);
    } else {
      group = parent(group, key).with(key, row);
    }
    groups = groups.with(key.ownerId(), group);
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
    Site site = site(key.ownerId());
    if (key.kind() == Kind.SITE) {
      latest = null;
      siteCount += (row == null ? 0 : 1) - (site == null ? 0 : 1);
      noteCapitals(key.ownerId(), row != null);
      sites.put(
          key.ownerId(),
          row == null
              ? null
              : (site == null ? Site.bare(key.ownerId(), Schedule.ENABLED) : site).with(key, row));
      return;
    }
    Site changed = parent(site, key).with(key, row);
    sites.put(changed.id(), changed);
    latest = changed;
    if (key.kind() == Kind.HOST) {
      hosts.put(key.name(), row == null ? null : new Host(key.name(), changed.id()));
    }
  }

  private void noteCapitals(String id, boolean exists) {
    String lower = id.toLowerCase(Locale.ROOT);
    if (lower.equals(id)) {
      return;
    }
    // Acme may go in the very step in which ACME comes.
    Host known =
        capitalised.containsKey(lower) ? capitalised.get(lower) : base.capitalised.get(lower);
    if (exists || (known != null && known.site.equals(id))) {
      capitalised.put(lower, exists ? new Host(lower, id) : null);
    }
  }

  private static <T> T parent(@Nullable T parent, Key key) {
    if (parent == null) {
      throw new IllegalArgumentException(
          key + " belongs to a site, group or app that does not exist");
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
        base.capitalised.with(capitalised),
        apps,
        groups,
        activeKeys,
        base.salt,
        base.everySite);
  }
}
