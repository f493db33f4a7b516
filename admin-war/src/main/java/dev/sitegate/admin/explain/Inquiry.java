package dev.sitegate.admin.explain;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.explain.Explanation.SetBy;
import dev.sitegate.admin.files.Originals;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ChangeLog;
import dev.sitegate.files.CurtainDesign;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.SiteHosts;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.live.Declarations;
import dev.sitegate.live.OwnerFiles;
import dev.sitegate.live.View;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.CatalogBuilder;
import dev.sitegate.model.Key;
import dev.sitegate.model.Revision;
import dev.sitegate.model.StatusInForce;
import dev.sitegate.settings.schema.SchemaJson;
import dev.sitegate.store.CatalogUpdate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One question about a URL, with what the store holds that bears on it and that the asker may see.
 */
final class Inquiry {
  final Address address;
  final String method;
  final Catalog catalog;
  final Instant now;
  private final Originals originals;
  private final CatalogStore store;
  private final Actor actor;

  private final Map<Key, Optional<SetBy>> setters = new HashMap<>();

  Inquiry(
      CatalogStore store,
      Originals originals,
      Actor actor,
      Address address,
      String method,
      Catalog catalog) {
    this.originals = originals;
    this.method = method;
    this.store = store;
    this.actor = actor;
    this.address = address;
    this.catalog = catalog;
    this.now = store.now();
  }

  /** The statuses of the few sites that the URL could name. A view of all sites would take long. */
  private Catalog named(SiteHosts hosts) {
    List<Key> keys = new ArrayList<>();
    catalog.wholeApps().forEach(app -> keys.add(Key.app(app.id())));
    catalog.features().forEach(feature -> keys.addAll(feature.keys()));
    Stream.concat(
            Stream.of(
                    address.path(),
                    Paths.resolve(address.path()),
                    address.path().toLowerCase(Locale.ROOT))
                .flatMap(path -> Arrays.stream(path.split("/"))),
            Stream.ofNullable(hosts.siteOf(catalog, address.host())))
        .distinct()
        .filter(actor::sees)
        .flatMap(id -> Stream.ofNullable(catalog.site(id)))
        .forEach(
            site -> {
              catalog.groupsOf(site).forEach(group -> keys.addAll(group.keys()));
              keys.addAll(site.keys());
            });
    CatalogBuilder builder = Catalog.empty(catalog.salt(), catalog.everySite()).edit();
    keys.stream()
        .filter(key -> !key.kind().isValue() && !key.kind().isFile())
        .forEach(key -> builder.put(key, catalog.row(key)));
    return builder.build(catalog.revision());
  }

  /** Returns the view of a node that serves {@code apps}. The list must be sorted. */
  View viewOf(List<String> apps, SiteHosts hosts) {
    return new View(Declarations.of(apps.stream().map(SchemaJson::empty).toList()))
        .after(CatalogUpdate.reload(named(hosts), true));
  }

  boolean appLacks(String app, String path) {
    return originals.lacks(actor, app, path);
  }

  /** A stored design. In place of one that is broken, a node shows the plain curtain. */
  CurtainDesign design(OwnerFiles.Found stored) {
    try {
      return CurtainDesign.parse(store.content(stored.hash));
    } catch (InvalidInputException broken) {
      return CurtainDesign.PLAIN;
    }
  }

  /**
   * Null if nobody has, or the history no longer says, or it is a group's and the asker's is
   * limited.
   */
  @Nullable SetBy whoSet(StatusInForce inForce) {
    Key level = inForce.level();
    if (!store.hasDatabase()
        || catalog.revision().equals(Revision.NONE)
        || !(inForce.cause().isDecided() || inForce.isByDefault())
        || (level.kind().isOfGroup() && !actor.seesEverySite())) {
      return null;
    }
    return setters
        .computeIfAbsent(level, same -> lastChange(level, inForce.window() != null))
        .orElse(null);
  }

  private Optional<SetBy> lastChange(Key level, boolean ofWindows) {
    String compared =
        ofWindows
            ? "$side -> 'windows'"
            : "$side -> 'status', $side -> 'inherits', $side #> '{definition,default}'";
    return store
        .database()
        .first(
            row ->
                new SetBy(
                    row.getLong(1),
                    row.getTimestamp(2).toInstant(),
                    row.getString(3),
                    row.getString(4)),
            "select number, at, author, reason from $ns.change c join $ns.revision on number ="
                + " c.revision where (kind, site, app) = (?, ?, ?) and row("
                + compared.replace("$side", "before")
                + ") is distinct from row("
                + compared.replace("$side", "after")
                + ") order by c.revision desc limit 1",
            level.kind().table(),
            level.ownerId(),
            level.app())
        .map(
            set ->
                new SetBy(
                    set.revision(),
                    set.at(),
                    set.author(),
                    store
                        .reasons()
                        .shownTo(
                            actor.grant().sites(),
                            ChangeLog.HISTORY,
                            set.revision(),
                            set.reason())));
  }
}
