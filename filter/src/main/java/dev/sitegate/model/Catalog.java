package dev.sitegate.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that a store holds at one revision. Immutable; a changed copy shares what did not change. */
public final class Catalog {
  public static final Catalog EMPTY = empty("", null);

  final NameTable<Site> sites;
  final NameTable<Host> hosts;
  final SmallMap<App> apps;
  final SmallMap<String> activeKeys;
  final String salt;
  final @Nullable Schedule everySite;
  private final Revision revision;

  Catalog(
      Revision revision,
      NameTable<Site> sites,
      NameTable<Host> hosts,
      SmallMap<App> apps,
      SmallMap<String> activeKeys,
      String salt,
      @Nullable Schedule everySite) {
    this.revision = revision;
    this.sites = sites;
    this.hosts = hosts;
    this.apps = apps;
    this.activeKeys = activeKeys;
    this.salt = salt;
    this.everySite = everySite;
  }

  /** A catalog with no entries. See {@link #salt} and {@link #everySite}. */
  public static Catalog empty(String salt, @Nullable Schedule everySite) {
    return new Catalog(
        Revision.NONE,
        NameTable.empty(),
        NameTable.empty(),
        SmallMap.empty(),
        SmallMap.empty(),
        salt,
        everySite);
  }

  public Revision revision() {
    return revision;
  }

  /** The installation's salt for keys that come from a passphrase. */
  public String salt() {
    return salt;
  }

  /** In the static store, where any name is a site, the status that they all have. */
  public @Nullable Schedule everySite() {
    return everySite;
  }

  /** The key that seals new secrets, by keyset, where a rotation has chosen one. */
  public Map<String, String> activeKeys() {
    return activeKeys;
  }

  public @Nullable Site site(String id) {
    return sites.get(id);
  }

  public int siteCount() {
    return sites.size();
  }

  /** Every site, sorted by id. */
  public List<Site> sites() {
    List<Site> all = new ArrayList<>(sites.size());
    forEachSite(all::add);
    all.sort(Comparator.comparing(Site::id));
    return all;
  }

  /** Visits every site, in no particular order. */
  public void forEachSite(Consumer<Site> visitor) {
    sites.forEach(visitor);
  }

  /** The id of the site that has this host, given in the form of {@link Names#fold}. */
  public @Nullable String siteOfHost(String host) {
    Host found = hosts.get(host);
    return found == null ? null : found.site;
  }

  /** Every app, sorted by id. */
  public Map<String, App> apps() {
    return apps;
  }

  /** The status of a pair at a moment, and why. An unknown site or pair is disabled. */
  public StatusInForce statusOf(String siteId, String appId, Instant now) {
    Site site = site(siteId);
    App app = apps.get(appId);
    Schedule appLevel = app == null ? Schedule.ENABLED : app.schedule();
    if (site != null) {
      return new StatusInForce(site.schedule(), appLevel, site.pair(appId).schedule(), now);
    }
    return new StatusInForce(
        requireNonNullElse(everySite, Schedule.DISABLED), appLevel, Schedule.ENABLED, now);
  }

  /** The row of an entry, or null if there is none. */
  public @Nullable Map<String, ?> row(Key key) {
    return edit().row(key);
  }

  /** Visits every entry, each after its parents. */
  public void forEachEntry(BiConsumer<Key, Map<String, ?>> visitor) {
    activeKeys.forEach(
        (keyset, key) ->
            visitor.accept(new Key(Kind.ACTIVE_KEY, "", "", keyset), Map.of("key", key)));
    apps.forEach(
        (id, app) -> app.keys().forEach(key -> visitor.accept(key, requireNonNull(app.row(key)))));
    forEachSite(
        site -> site.keys().forEach(key -> visitor.accept(key, requireNonNull(site.row(key)))));
  }

  public CatalogBuilder edit() {
    return new CatalogBuilder(this);
  }

  /** The catalog that these changes lead to. */
  public Catalog after(Collection<Change> changes, Revision next) {
    CatalogBuilder builder = edit();
    Change.inSafeOrder(changes).forEach(change -> builder.put(change.key(), change.after()));
    return builder.build(next);
  }
}
