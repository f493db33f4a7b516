package dev.sitegate.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A website, with everything that is stored for it. */
public final class Site extends Named {
  private final String name;
  private final String description;
  private final Schedule schedule;
  private final SmallMap<Boolean> hosts;
  private final SmallMap<Preview> previews;
  private final SmallMap<Pair> pairs;

  private Site(
      String id,
      String name,
      String description,
      Schedule schedule,
      SmallMap<Boolean> hosts,
      SmallMap<Preview> previews,
      SmallMap<Pair> pairs) {
    super(id);
    this.name = name;
    this.description = description;
    this.schedule = schedule;
    this.hosts = hosts;
    this.previews = previews;
    this.pairs = pairs;
  }

  /** A site with nothing stored for it. */
  public static Site bare(String id, Schedule schedule) {
    return new Site(id, "", "", schedule, SmallMap.empty(), SmallMap.empty(), SmallMap.empty());
  }

  /** The name in URLs and paths. */
  public String id() {
    return key;
  }

  /** The name for people as it is stored, which may be empty. */
  public String name() {
    return name;
  }

  /** The name for people, or failing that the id. */
  public String displayName() {
    return name.isEmpty() ? id() : name;
  }

  public String description() {
    return description;
  }

  public Schedule schedule() {
    return schedule;
  }

  public Set<String> hosts() {
    return hosts.keySet();
  }

  /** Preview links by the SHA-256 of their token. */
  public Map<String, Preview> previews() {
    return previews;
  }

  public SmallMap<Pair> pairs() {
    return pairs;
  }

  /** The pair with this app, or {@link Pair#ABSENT}. */
  public Pair pair(String app) {
    return requireNonNullElse(pairs.get(app), Pair.ABSENT);
  }

  /** The row of one of this site's entries, or null. */
  @Nullable Map<String, ?> row(Key key) {
    switch (key.kind()) {
      case SITE:
        return Rows.site(name, description, schedule);
      case HOST:
        return hosts.containsKey(key.name()) ? Map.of() : null;
      case PREVIEW:
        Preview preview = previews.get(key.name());
        return preview == null ? null : preview.toRow();
      case SITE_APP:
        return pairs.containsKey(key.app()) ? pair(key.app()).schedule().toRow() : null;
      case RESTART:
        return pair(key.app()).restart().isEmpty()
            ? null
            : Map.of("request", pair(key.app()).restart());
      default:
        Object stored = pair(key.app()).values().get(key.name());
        return stored == null ? null : Rows.value(stored);
    }
  }

  /** A copy in which one entry has this row, or is gone if the row is null. */
  Site with(Key key, @Nullable Map<String, ?> row) {
    Pair pair = pair(key.app());
    switch (key.kind()) {
      case SITE:
        Map<String, ?> own = requireNonNull(row);
        return new Site(
            id(),
            Rows.text(own, "name"),
            Rows.text(own, "description"),
            Schedule.fromRow(own),
            hosts,
            previews,
            pairs);
      case HOST:
        return withParts(hosts.with(key.name(), row == null ? null : true), previews, pairs);
      case PREVIEW:
        return withParts(
            hosts, previews.with(key.name(), row == null ? null : Preview.fromRow(row)), pairs);
      case SITE_APP:
        return withParts(
            hosts,
            previews,
            pairs.with(
                key.app(),
                row == null
                    ? null
                    : new Pair(Schedule.fromRow(row), pair.values(), pair.restart())));
      case RESTART:
        return withParts(
            hosts,
            previews,
            pairs.with(
                key.app(),
                new Pair(
                    pair.schedule(), pair.values(), row == null ? "" : Rows.text(row, "request"))));
      default:
        Pair changed =
            new Pair(
                pair.schedule(), pair.values().with(key.name(), Rows.stored(row)), pair.restart());
        return withParts(hosts, previews, pairs.with(key.app(), changed));
    }
  }

  private Site withParts(
      SmallMap<Boolean> newHosts, SmallMap<Preview> newPreviews, SmallMap<Pair> newPairs) {
    return new Site(id(), name, description, schedule, newHosts, newPreviews, newPairs);
  }

  /** The keys of this site and of all that belongs to it. */
  public List<Key> keys() {
    String id = id();
    List<Key> keys = new ArrayList<>();
    keys.add(Key.level(id, ""));
    hosts.forEach((host, present) -> keys.add(new Key(Kind.HOST, id, "", host)));
    previews.forEach((hash, preview) -> keys.add(new Key(Kind.PREVIEW, id, "", hash)));
    pairs.forEach(
        (app, pair) -> {
          keys.add(Key.level(id, app));
          if (!pair.restart().isEmpty()) {
            keys.add(new Key(Kind.RESTART, id, app, ""));
          }
          pair.values().forEach((field, value) -> keys.add(Key.value(id, app, field)));
        });
    return keys;
  }
}
