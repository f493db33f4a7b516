package dev.sitegate.admin.merge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.GroupEdits;
import dev.sitegate.edit.ValueEdits;
import dev.sitegate.input.Limits;
import dev.sitegate.json.Json;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Column;
import dev.sitegate.model.Heading;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes changes in a draft whose catalog has moved on since they were worked out. They touch their
 * own fields and nothing else. A rollback is such a merge, and so is an import that was checked
 * while others went on writing.
 */
public final class Merge {
  private static final Map<String, ?> NO_PAIR = Codec.PAIR.write(Schedule.INHERITED);

  /** The positions that a site's groups had in the catalog that the changes were worked out on. */
  public interface Positions {
    Map<String, Long> of(String site);
  }

  private final Draft draft;
  private final boolean overwrite;
  private final Set<String> overlaps = new LinkedHashSet<>();
  private final Set<String> obstacles = new LinkedHashSet<>();

  /**
   * The sites and groups that the changes add, and that are there already. They may be somebody
   * else's.
   */
  private final Set<Scope> namesakes = new HashSet<>();

  /** {@code overwrite} says whether these changes win in a field that has been changed again. */
  public Merge(Draft draft, boolean overwrite) {
    this.draft = draft;
    this.overwrite = overwrite;
  }

  /** The positions that a site's groups have in a catalog. The map is the caller's to change. */
  public static Map<String, Long> positionsIn(Catalog catalog, String id) {
    Map<String, Long> positions = new HashMap<>();
    Site site = catalog.site(id);
    for (String group : site == null ? List.<String>of() : site.groups()) {
      positions.put(
          group, requireNonNull(Codec.POSITION.read(catalog.row(Key.membership(id, group)))));
    }
    return positions;
  }

  /** Names some of the entries. */
  public static String listed(Collection<String> entries) {
    return Text.oneLine(entries.stream().limit(10).collect(joining(", ")))
        + (entries.size() > 10 ? " and more" : "");
  }

  /** The entries in which a field has been changed both by these changes and since. */
  public Set<String> overlaps() {
    return overlaps;
  }

  /**
   * The entries that were left as they are because the change has no place any more, each with why.
   */
  public Set<String> obstacles() {
    return obstacles;
  }

  /** The changes must be in the order of {@link Change#inSafeOrder}. */
  public void apply(List<Change> changes, Positions then) {
    Map<String, List<Change>> memberships = new TreeMap<>();
    for (Change change : changes) {
      Key key = change.key();
      if (key.kind() == Kind.SITE_GROUP) {
        memberships.computeIfAbsent(key.ownerId(), site -> new ArrayList<>()).add(change);
        if (change.after() == null) {
          draft.put(key, null);
        }
      } else {
        refusing(key, () -> apply(change));
      }
    }
    memberships.forEach(
        (site, own) -> refusing(own.get(0).key(), () -> regroup(site, own, then.of(site))));
    if (!namesakes.isEmpty()) {
      draft.changes().stream()
          .map(change -> change.key().scope())
          .filter(namesakes::contains)
          .forEach(scope -> overlaps.add(Key.level(scope, "") + " (it has been added again)"));
    }
  }

  private static void refusing(Key key, Runnable edit) {
    try {
      edit.run();
    } catch (IllegalArgumentException e) {
      throw new Refusal(Refusal.Why.CONFLICT, key + " no longer fits: " + e.getMessage());
    }
  }

  private void apply(Change change) {
    Key key = change.key();
    if (key.kind().isPair()) {
      mergePair(change);
    } else if (key.equals(Key.level(key.scope(), key.app()))) {
      mergeHeading(change);
    } else if (!isNow(key, change.after()) && (isNow(key, change.before()) || overlap(key))) {
      put(key, change.after());
    }
  }

  private boolean isNow(Key key, @Nullable Map<String, ?> row) {
    return Objects.equals(
        draft.row(key), row == null ? null : RowMerge.canonical(key.kind().codec(), row));
  }

  /** Notes an overlap, and says whether to make the change all the same. */
  private boolean overlap(Key key) {
    overlaps.add(key.toString());
    return overwrite;
  }

  private Map<String, ?> merged(
      Key key, Map<String, ?> from, Map<String, ?> to, Map<String, ?> now) {
    RowMerge merge = new RowMerge(key.kind().codec(), from, to, now, overwrite);
    if (merge.overlaps()) {
      overlaps.add(key.toString());
    }
    int windows = Json.items(Column.WINDOWS.in(merge.row())).size();
    if (windows > Limits.WINDOWS
        && Stream.of(to, now)
            .allMatch(row -> windows > Json.items(Column.WINDOWS.in(row)).size())) {
      throw new IllegalArgumentException("there would be more than the limit of 100 windows");
    }
    return merge.row();
  }

  /**
   * A pair that has no entry is one that inherits. The first status or value brings the entry,
   * which is therefore nobody's own, and goes only once it holds nothing.
   */
  private void mergePair(Change change) {
    Key key = change.key();
    Map<String, ?> now = draft.row(key);
    Map<String, ?> row =
        merged(
            key,
            requireNonNullElse(change.before(), NO_PAIR),
            requireNonNullElse(change.after(), NO_PAIR),
            requireNonNullElse(now, NO_PAIR));
    if (!row.equals(NO_PAIR)
        || now != null
        || (change.before() == null && change.after() != null)) {
      put(key, row);
    }
    if (change.after() == null && now != null && row.equals(NO_PAIR)) {
      removeIfEmpty(key);
    }
  }

  /** The entry of a site, a group or an app itself. */
  private void mergeHeading(Change change) {
    Key key = change.key();
    Map<String, ?> now = draft.row(key);
    Map<String, ?> from = change.before();
    Map<String, ?> to = change.after();
    if (to == null) {
      if (now != null && !isNow(key, from)) {
        obstacles.add(key + " (it has changed since)");
      } else if (now != null) {
        removeIfEmpty(key).ifPresent(child -> obstacles.add(key + " (it now has " + child + ")"));
      }
      keepDefinition(key);
    } else if (now == null && from != null) {
      obstacles.add(key + " (it is gone)");
    } else if (now == null) {
      put(key, to);
    } else {
      if (from == null && !isNow(key, to)) {
        overlaps.add(key.toString());
      } else if (from == null && !key.scope().isAppWide()) {
        namesakes.add(key.scope());
      }
      put(key, merged(key, from != null ? from : Codec.SITE.write(Heading.NEW), to, now));
    }
  }

  /**
   * A feature that has to stay would close no path without its definition, which went before it.
   */
  private void keepDefinition(Key key) {
    if (key.kind() == Kind.APP && draft.hasApp(key.app())) {
      Stream.of(Key.feature(key.app()), Key.design(key.app()))
          .forEach(part -> draft.put(part, draft.base().row(part)));
    }
  }

  /** Gives what keeps the entry, if anything does. */
  private Optional<Key> removeIfEmpty(Key key) {
    List<Key> children = Replay.children(draft, key);
    Optional<Key> kept =
        children.stream()
            .filter(
                child ->
                    !child.kind().has(Kind.Trait.EVENT)
                        && !(child.kind().isPair() && NO_PAIR.equals(draft.row(child))))
            .findFirst();
    if (kept.isEmpty()) {
      children.forEach(child -> draft.put(child, null));
      draft.put(key, null);
    }
    return kept;
  }

  private void put(Key key, @Nullable Map<String, ?> row) {
    if (row == null) {
      draft.put(key, null);
    } else if (hasPlace(key)) {
      Replay.makeRoom(draft, key, row);
      if (key.kind().isValue()) {
        ValueEdits.keep(draft, key, requireNonNull(Codec.VALUE.read(row)));
      } else if (key.kind() != Kind.HOST) {
        // A host is there by now, and in our spelling, which that of plain SQL need not be.
        draft.put(key, row);
      }
    }
  }

  private boolean hasPlace(Key key) {
    String obstacle = Replay.obstacle(draft, key);
    if (obstacle != null) {
      obstacles.add(key + " (" + obstacle + ")");
    }
    return obstacle == null;
  }

  /** The site has left the groups that it is to leave. */
  private void regroup(String site, List<Change> changes, Map<String, Long> from) {
    Map<String, Long> to = new HashMap<>(from);
    changes.forEach(
        change ->
            to.compute(change.key().name(), (group, old) -> Codec.POSITION.read(change.after())));
    List<String> joining =
        GroupOrder.of(to).stream()
            .filter(
                group ->
                    !from.containsKey(group)
                        && draft.row(Key.membership(site, group)) == null
                        && hasPlace(Key.membership(site, group)))
            .toList();
    if (!draft.hasSite(site)) {
      return;
    }
    GroupOrder groups =
        new GroupOrder(
            GroupOrder.of(from), GroupOrder.of(to), draft.site(site).groups(), overwrite);
    joining.forEach(groups::add);
    if (groups.overlaps()) {
      overlaps.add("the order of the groups of " + site);
    }
    // The recorded positions serve where they give that order, which changes the fewest rows.
    for (Change change : changes) {
      if (change.after() != null && groups.order().contains(change.key().name())) {
        draft.put(change.key(), change.after());
      }
    }
    if (groups.order().size() > Limits.GROUPS_A_SITE && !joining.isEmpty()) {
      throw new IllegalArgumentException(site + " would be in more than the limit of 32 groups");
    }
    GroupEdits.setGroups(draft, site, groups.order());
  }
}
