package dev.sitegate.model;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A plan, a region or a release ring: what several sites have in common. */
public final class Group extends Owner {
  private Group(
      String key,
      String description,
      Schedule schedule,
      boolean isProtected,
      SmallMap<Pair> pairs,
      SmallMap<SmallMap<StoredFile>> files,
      SmallMap<RequestLimit> limits) {
    super(key, description, schedule, isProtected, pairs, files, limits);
  }

  static Group bare(String key) {
    return new Group(
        key, "", Schedule.ENABLED, false, SmallMap.empty(), SmallMap.empty(), SmallMap.empty());
  }

  @Override
  public Scope scope() {
    return Scope.group(key);
  }

  /** Whether being in it makes any difference to a site's statuses or values. */
  public boolean hasEffect() {
    return !pairs.isEmpty() || !schedule.equals(Schedule.ENABLED);
  }

  @Override
  @Nullable Map<String, ?> row(Key entry) {
    return entry.kind() == Kind.GROUP
        ? Codec.HEADING.write(new Heading("", description, schedule, isProtected))
        : super.row(entry);
  }

  /** A copy in which one entry has this row, or is gone if the row is null. */
  Group with(Key entry, @Nullable Map<String, ?> row) {
    if (entry.kind() == Kind.GROUP) {
      Heading own = requireNonNull(Codec.HEADING.read(row));
      return new Group(key, own.description, own.schedule, own.isProtected, pairs, files, limits);
    }
    return new Group(
        key,
        description,
        schedule,
        isProtected,
        pairsWith(entry, row),
        filesWith(entry, row),
        limitsWith(entry, row));
  }
}
