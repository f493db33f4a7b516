package dev.sitegate.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;
import static java.util.stream.Collectors.toList;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that a store holds at one revision. Immutable; a changed copy shares what did not change. */
public final class Catalog {
  public static final Catalog EMPTY = empty("", null);

  final NameTable<Site> sites;
  final NameTable<Host> hosts;

  /** The ids that have a capital letter, by their lower case, which is how a host name has them. */
  final NameTable<Host> capitalised;

  final SmallMap<App> apps;
  final SmallMap<Group> groups;
  final SmallMap<String> activeKeys;
  final String salt;
  final @Nullable Schedule everySite;
  private final Revision revision;

  /** 0 until somebody asks. Any thread may work it out, and all get the same. */
  private volatile long digest;

  Catalog(
      Revision revision,
      NameTable<Site> sites,
      NameTable<Host> hosts,
      NameTable<Host> capitalised,
      SmallMap<App> apps,
      SmallMap<Group> groups,
      SmallMap<String> activeKeys,
      String salt,
      @Nullable Schedule everySite) {
    this.revision = revision;
    this.sites = sites;
    this.hosts = hosts;
    this.capitalised = capitalised;
    this.apps = apps;
    this.groups = groups;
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
        NameTable.empty(),
        SmallMap.empty(),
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

  /** The id of the site that has this host, given in the form of {@link Hosts#fold}. */
  public @Nullable String siteOfHost(String host) {
    Host found = hosts.get(host);
    return found == null ? null : found.site;
  }

  /** The id of the site with the longest wildcard that covers a host, given in the same form. */
  public @Nullable String siteOfWildcard(String host) {
    if (hosts.size() == 0) {
      return null;
    }
    for (int dot = host.indexOf('.', 1); dot > 0; dot = host.indexOf('.', dot + 1)) {
      String site = siteOfHost("*" + host.substring(dot));
      if (site != null) {
        return site;
      }
    }
    return null;
  }

  /** The id of the site that is this in lower case. */
  public @Nullable String siteInLowerCase(String id) {
    if (sites.get(id) != null) {
      return id;
    }
    Host found = capitalised.get(id);
    return found == null ? null : found.site;
  }

  /** Every app and every feature, sorted by id. */
  public Map<String, App> apps() {
    return apps;
  }

  /** The apps without their features, sorted by id. */
  public List<App> wholeApps() {
    return apps.values().stream().filter(app -> !app.isFeature()).collect(toList());
  }

  /** Each app, followed by its features. */
  public List<App> appsAndFeatures() {
    return wholeApps().stream()
        .flatMap(app -> Stream.concat(Stream.of(app), featuresOf(app.id()).stream()))
        .collect(toList());
  }

  /** The features of all apps, sorted by id. */
  public List<App> features() {
    return apps.values().stream().filter(App::isFeature).collect(toList());
  }

  /** An app's features, sorted by id. */
  public List<App> featuresOf(String app) {
    return apps.startingWith(app + ":");
  }

  /** Every group, sorted by name. */
  public Map<String, Group> groups() {
    return groups;
  }

  /** A site's groups, in its order. */
  public List<Group> groupsOf(Site site) {
    return site.groups().isEmpty()
        ? List.of()
        : site.groups().stream().map(groups::get).filter(Objects::nonNull).collect(toList());
  }

  /** Whether a site is disabled as a whole, by its own status or a group's. */
  public boolean isDisabled(Site site, long millis) {
    return site.schedule().statusAt(millis) == Status.DISABLED
        || groupsOf(site).stream()
            .anyMatch(group -> group.schedule().statusAt(millis) == Status.DISABLED);
  }

  /** The sites of the group with this name, sorted by id. */
  public List<Site> sitesIn(String group) {
    List<Site> members = new ArrayList<>();
    forEachSite(
        site -> {
          if (site.groups().contains(group)) {
            members.add(site);
          }
        });
    members.sort(Comparator.comparing(Site::id));
    return members;
  }

  /** The site or group of a scope. Null if there is none, as for the whole app. */
  public @Nullable Owner owner(Scope scope) {
    return scope.isGroup() ? groups.get(scope.id()) : site(scope.id());
  }

  /** Visits every group, and then every site. */
  public void forEachOwner(Consumer<Owner> visitor) {
    groups.values().forEach(visitor);
    forEachSite(visitor::accept);
  }

  /**
   * The status of an app or a feature on a site at a moment, and why. An unknown site or pair is
   * disabled. A feature that does not exist closes nothing, and so has the status of its app.
   */
  public StatusInForce statusOf(String siteId, String name, Instant now) {
    Site site = site(siteId);
    String appId = Names.appOf(name);
    App app = requireNonNullElseGet(apps.get(appId), () -> App.bare(appId));
    StatusInForce ofApp =
        site != null
            ? new StatusInForce(site, groupsOf(site), app, site.pair(appId).schedule(), now)
            : new StatusInForce(
                Site.bare(siteId, requireNonNullElse(everySite, Schedule.DISABLED)),
                List.of(),
                app,
                Schedule.ENABLED,
                now);
    App feature = Names.isFeature(name) ? apps.get(name) : null;
    return feature == null ? ofApp : ofApp.of(feature);
  }

  /** The row of an entry, or null if there is none. */
  public @Nullable Map<String, ?> row(Key key) {
    return edit().row(key);
  }

  /** Visits every entry, each after its parents. */
  public void forEachEntry(BiConsumer<Key, Map<String, ?>> visitor) {
    activeKeys.forEach(
        (keyset, key) ->
            visitor.accept(new Key(Kind.ACTIVE_KEY, "", "", keyset), Codec.KEY_ID.write(key)));
    apps.forEach(
        (id, app) -> app.keys().forEach(key -> visitor.accept(key, requireNonNull(app.row(key)))));
    forEachOwner(
        owner -> owner.keys().forEach(key -> visitor.accept(key, requireNonNull(owner.row(key)))));
  }

  public CatalogBuilder edit() {
    return new CatalogBuilder(this);
  }

  /** The catalog that these changes lead to. */
  public Catalog after(Collection<Change> changes, Revision next) {
    CatalogBuilder builder = edit();
    Change.inSafeOrder(changes)
        .forEach(change -> builder.putUnlessOrphan(change.key(), change.after()));
    return builder.build(next);
  }

  /** The same for equal entries, however they came here. The first call reads them all. */
  public long digest() {
    long known = digest;
    if (known == 0) {
      known = CatalogDigest.of(this);
      digest = known;
    }
    return known;
  }
}
