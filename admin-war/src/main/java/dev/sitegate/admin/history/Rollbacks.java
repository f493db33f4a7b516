package dev.sitegate.admin.history;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.edit.ValueEdits;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Rows;
import dev.sitegate.model.Window;
import dev.sitegate.settings.schema.AppSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Undoes a revision, as a new change. Later changes to other things stay. */
public final class Rollbacks {
  private final CatalogStore store;
  private final History history;

  public Rollbacks(CatalogStore store, History history) {
    this.store = store;
    this.history = history;
  }

  /**
   * Puts back what a revision replaced.
   *
   * @param force whether to overwrite what has been changed again since
   */
  public Result undo(Actor actor, long revision, boolean force) {
    actor.require(Role.EDITOR);
    history.get(actor, revision, 0, 1);
    List<Change> undoing =
        Change.inSafeOrder(
            history.changesOf(revision).stream()
                .map(change -> new Change(change.key(), change.after(), change.before()))
                .toList());
    undoing.forEach(change -> authorise(actor, change));
    Actor explained =
        actor.because(
            "Rollback of revision "
                + revision
                + (actor.reason().isBlank() ? "" : ": " + actor.reason()));
    return store.write(
        explained,
        draft -> {
          List<String> conflicts = new ArrayList<>();
          undoing.forEach(change -> apply(draft, change, conflicts));
          // What has gone since comes back by force, which may take more rights than the revision
          // did.
          draft.changes().forEach(change -> authorise(actor, change));
          if (!conflicts.isEmpty() && !force) {
            throw new Refusal(
                Refusal.Why.CHANGED_SINCE,
                "Since revision "
                    + revision
                    + ", these have changed again: "
                    + conflicts.stream().limit(10).collect(joining(", "))
                    + (conflicts.size() > 10 ? " and more" : "")
                    + ". Force the rollback to overwrite them");
          }
        });
  }

  /** A rollback needs the rights that the same change would need if it were made by hand. */
  private static void authorise(Actor actor, Change change) {
    Key key = change.key();
    boolean whole = change.before() == null || change.after() == null;
    if (key.kind() == Kind.ACTIVE_KEY) {
      throw new Refusal(
          Refusal.Why.CONFLICT,
          "A rotation of keys cannot be rolled back; add a new key and rotate again");
    }
    if (!actor.mayEdit(key.site())
        || key.kind() == Kind.HOST
        || (key.kind() == Kind.SITE && whole)) {
      actor.requireEverySite();
    }
    if (key.kind() == Kind.APP_SCHEMA
        || key.kind() == Kind.APP_ADOPTED
        || key.kind() == Kind.APP_CHOICES
        || (key.kind() == Kind.APP && whole)
        || (key.kind() == Kind.SITE && change.after() == null)) {
      actor.require(Role.ADMIN);
    }
  }

  private static void apply(Draft draft, Change change, List<String> conflicts) {
    Key key = change.key();
    Map<String, ?> now = draft.row(key);
    Map<String, ?> wanted = change.after();
    if (key.kind() == Kind.RESTART || (key.kind() == Kind.PREVIEW && wanted != null)) {
      // A restart has happened, and a link that was revoked stays so.
      return;
    }
    Set<String> columns = differing(change.before(), wanted);
    if (differing(now, wanted).isEmpty()) {
      return;
    }
    if (!Collections.disjoint(differing(now, change.before()), columns)) {
      conflicts.add(key.toString());
    }
    if (wanted == null) {
      remove(draft, key, conflicts);
      return;
    }
    String obstacle = obstacle(draft, key);
    if (obstacle != null) {
      conflicts.add(key + " (" + obstacle + ")");
      draft.note(key + " was left out: " + obstacle);
      return;
    }
    Map<String, @Nullable Object> row =
        new HashMap<>(now == null || key.kind().isValue() ? wanted : now);
    columns.forEach(column -> row.put(column, wanted.get(column)));
    try {
      restore(draft, key, row);
    } catch (IllegalArgumentException e) {
      throw new Refusal(Refusal.Why.CONFLICT, key + " cannot be put back: " + e.getMessage());
    }
  }

  /** Why an entry has no place to come back to, or null. */
  private static @Nullable String obstacle(Draft draft, Key key) {
    if (key.kind() != Kind.SITE && !key.site().isEmpty() && !draft.hasSite(key.site())) {
      return "its site is gone";
    } else if (key.kind() != Kind.APP && !key.app().isEmpty() && !draft.hasApp(key.app())) {
      return "its app is gone";
    }
    String owner = key.kind() == Kind.HOST ? draft.siteOfHost(key.name()) : null;
    return owner == null || owner.equals(key.site()) ? null : "another site has that host";
  }

  /** The columns in which two rows differ. The empty name stands for one of them being absent. */
  private static Set<String> differing(
      @Nullable Map<String, ?> one, @Nullable Map<String, ?> other) {
    Map<String, ?> left = one == null ? Map.of() : one;
    Map<String, ?> right = other == null ? Map.of() : other;
    Set<String> columns =
        Stream.concat(left.keySet().stream(), right.keySet().stream())
            .filter(column -> !Objects.equals(comparable(left, column), comparable(right, column)))
            .collect(Collectors.toCollection(HashSet::new));
    if ((one == null) != (other == null)) {
      columns.add("");
    }
    return columns;
  }

  /** Plain SQL may have spelled a window's times in another way than we do. */
  private static @Nullable Object comparable(Map<String, ?> row, String column) {
    return column.equals("windows")
        ? JsonCursor.read(row.get(column), Window::readAll)
        : row.get(column);
  }

  /** What has been added to the entry since would go with it, which is a conflict too. */
  private static void remove(Draft draft, Key key, List<String> conflicts) {
    List<Key> children = new ArrayList<>();
    if (key.kind() == Kind.APP) {
      children.addAll(draft.app(key.app()).keys());
      draft
          .result(Revision.NONE)
          .forEachSite(
              site ->
                  site.keys().stream()
                      .filter(child -> child.app().equals(key.app()))
                      .forEach(children::add));
    } else if (key.kind() == Kind.SITE || key.kind() == Kind.SITE_APP) {
      draft.site(key.site()).keys().stream()
          .filter(child -> key.app().isEmpty() || child.app().equals(key.app()))
          .forEach(children::add);
    }
    children.remove(key);
    Collections.reverse(children);
    for (Key child : children) {
      if (child.kind() != Kind.RESTART) {
        conflicts.add(child.toString());
      }
      draft.put(child, null);
    }
    draft.put(key, null);
  }

  private static void restore(Draft draft, Key key, Map<String, ?> row) {
    if (key.kind() == Kind.SITE && !draft.hasSite(key.site())) {
      SiteEdits.add(draft, key.site());
    } else if (key.kind() == Kind.APP) {
      AppEdits.ensure(draft, key.app());
    } else if (key.kind() == Kind.SITE_APP) {
      StatusEdits.schedule(draft, key.site(), key.app());
    }
    if (key.kind() == Kind.HOST) {
      SiteEdits.addHost(draft, key.site(), key.name());
    } else if (key.kind().isValue()) {
      restoreValue(draft, key, requireNonNull(Rows.stored(row)));
    } else {
      draft.put(key, row);
    }
  }

  /**
   * A value that would not be served today is refused, unless its whole site or app is coming back.
   */
  private static void restoreValue(Draft draft, Key key, Object stored) {
    boolean returning =
        !draft.base().apps().containsKey(key.app())
            || (!key.site().isEmpty() && draft.base().site(key.site()) == null);
    AppSettings settings = draft.settings(key.app());
    if (!returning && settings.schema().fields().containsKey(key.name())) {
      settings.decode(
          key.site(),
          key.name(),
          stored,
          misfit -> {
            throw new IllegalArgumentException(misfit.replaceFirst(".*? not served: ", ""));
          });
    }
    ValueEdits.keep(draft, key, stored);
  }
}
