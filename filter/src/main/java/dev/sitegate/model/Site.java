package dev.sitegate.model;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toUnmodifiableList;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A website, with everything that is stored for it. */
public final class Site extends Owner {
  private final String name;
  private final Links links;

  /** What leads to a site, and the groups that it is in. Most sites share the empty one. */
  private static final class Links {
    static final Links NONE = new Links(SmallMap.empty(), SmallMap.empty(), SmallMap.empty());

    final SmallMap<Boolean> hosts;
    final SmallMap<Preview> previews;
    final SmallMap<Long> positions;
    final List<String> groups;

    Links(SmallMap<Boolean> hosts, SmallMap<Preview> previews, SmallMap<Long> positions) {
      this.hosts = hosts;
      this.previews = previews;
      this.positions = positions;
      this.groups =
          positions.isEmpty()
              ? List.of()
              : positions.entrySet().stream()
                  .sorted(Map.Entry.comparingByValue())
                  .map(Map.Entry::getKey)
                  .collect(toUnmodifiableList());
    }

    Links with(Key entry, @Nullable Map<String, ?> row) {
      switch (entry.kind()) {
        case HOST:
          return new Links(hosts.with(entry.name(), Codec.PRESENCE.read(row)), previews, positions);
        case PREVIEW:
          return new Links(hosts, previews.with(entry.name(), Codec.PREVIEW.read(row)), positions);
        case SITE_GROUP:
          return new Links(hosts, previews, positions.with(entry.name(), Codec.POSITION.read(row)));
        default:
          return this;
      }
    }
  }

  private Site(
      String id,
      String name,
      String description,
      Schedule schedule,
      boolean isProtected,
      Links links,
      SmallMap<Pair> pairs,
      SmallMap<SmallMap<StoredFile>> files,
      SmallMap<RequestLimit> limits) {
    super(id, description, schedule, isProtected, pairs, files, limits);
    this.name = name;
    this.links = links;
  }

  /** A site with nothing stored for it. */
  public static Site bare(String id, Schedule schedule) {
    return new Site(
        id,
        "",
        "",
        schedule,
        false,
        Links.NONE,
        SmallMap.empty(),
        SmallMap.empty(),
        SmallMap.empty());
  }

  @Override
  public Scope scope() {
    return Scope.site(key);
  }

  /** The name for people as it is stored, which may be empty. */
  public String name() {
    return name;
  }

  /** The name for people, or failing that the id. */
  public String displayName() {
    return name.isEmpty() ? id() : name;
  }

  public Set<String> hosts() {
    return links.hosts.keySet();
  }

  /** Preview links by the SHA-256 of their token. */
  public Map<String, Preview> previews() {
    return links.previews;
  }

  /** The names of its groups. An earlier one's values and files come before a later one's. */
  public List<String> groups() {
    return links.groups;
  }

  @Override
  @Nullable Map<String, ?> row(Key entry) {
    switch (entry.kind()) {
      case SITE:
        return Codec.SITE.write(new Heading(name, description, schedule, isProtected));
      case HOST:
        return Codec.PRESENCE.writeAny(links.hosts.get(entry.name()));
      case PREVIEW:
        return Codec.PREVIEW.writeAny(links.previews.get(entry.name()));
      case SITE_GROUP:
        return Codec.POSITION.writeAny(links.positions.get(entry.name()));
      default:
        return super.row(entry);
    }
  }

  /** A copy in which one entry has this row, or is gone if the row is null. */
  Site with(Key entry, @Nullable Map<String, ?> row) {
    if (entry.kind() == Kind.SITE) {
      Heading own = requireNonNull(Codec.SITE.read(row));
      return new Site(
          key,
          own.name,
          own.description,
          own.schedule,
          own.isProtected,
          links,
          pairs,
          files,
          limits);
    }
    return new Site(
        key,
        name,
        description,
        schedule,
        isProtected,
        links.with(entry, row),
        pairsWith(entry, row),
        filesWith(entry, row),
        limitsWith(entry, row));
  }

  @Override
  public List<Key> keys() {
    List<Key> keys = super.keys();
    hosts().forEach(host -> keys.add(new Key(Kind.HOST, key, "", host)));
    previews().keySet().forEach(hash -> keys.add(new Key(Kind.PREVIEW, key, "", hash)));
    groups().forEach(group -> keys.add(Key.membership(key, group)));
    return keys;
  }
}
