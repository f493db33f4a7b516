package dev.sitegate.admin.merge;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.CatalogBuilder;
import dev.sitegate.model.Change;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Column;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Status;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Brings a draft that was made outside the writers' turn up to the latest catalog. The outcome is
 * as if it had been committed first, and the changes that were made meanwhile after it.
 */
public final class Rebase {
  /** The draft's values were checked or sealed by rules that have changed since. Make it again. */
  public static final class Outdated extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Outdated(Set<String> rules) {
      super(Merge.listed(rules), null, false, false);
    }

    /** For a writer who has tried often enough. */
    public Refusal refusal() {
      return Rebase.refusal(String.valueOf(getMessage()));
    }
  }

  private Rebase() {}

  /**
   * The base for another try: the first one, with the latest schemas, choices and keys. All else
   * that has changed since still counts as the later change.
   */
  public static Catalog withRulesOf(Catalog latest, Catalog base) {
    CatalogBuilder builder = base.edit();
    base.apps().values().stream()
        .flatMap(app -> app.keys().stream())
        .filter(Rebase::isRule)
        .forEach(key -> builder.put(key, null));
    for (App app : latest.apps().values()) {
      app.keys().stream()
          .filter(
              key -> isRule(key) || (!key.kind().isValue() && !base.apps().containsKey(app.id())))
          .forEach(key -> builder.put(key, latest.row(key)));
    }
    latest
        .activeKeys()
        .forEach(
            (keyset, id) ->
                builder.put(new Key(Kind.ACTIVE_KEY, "", "", keyset), Codec.KEY_ID.write(id)));
    return builder.build(Revision.NONE);
  }

  private static boolean isRule(Key key) {
    return key.kind().has(Kind.Trait.SHAPES_VALUES);
  }

  private static Refusal refusal(String changed) {
    return new Refusal(
        Refusal.Why.CONFLICT,
        "While the document was being checked, these have changed: "
            + changed
            + ". Nothing was imported; try again");
  }

  /**
   * Gives a draft on the base of {@code fresh}, which must be empty.
   *
   * @param closed the levels that have been closed since {@code prepared} was begun
   * @throws Outdated if the values must be checked anew
   * @throws Refusal if the two do not go together
   */
  public static Draft onto(Draft fresh, Draft prepared, Set<Key> closed) {
    Set<String> kept = new LinkedHashSet<>();
    Draft draft =
        fresh.base().revision().equals(prepared.base().revision())
            ? prepared
            : merged(fresh, prepared, kept);
    for (Change change : draft.changes()) {
      if (closeAgain(draft, change, closed, prepared.base())) {
        kept.add(change.key().toString());
      }
    }
    if (!kept.isEmpty()) {
      draft.note(
          "These were changed while the document was being checked, and keep that change: "
              + Merge.listed(kept));
    }
    return draft;
  }

  /**
   * Repeats a closing that came meanwhile, which also ends a window that would hold the level open.
   * Says whether that made a difference.
   */
  private static boolean closeAgain(Draft draft, Change change, Set<Key> closed, Catalog start) {
    Key key = change.key();
    Map<String, ?> latest = change.before();
    if (change.after() == null || !Column.STATUS.isSet(latest) || Column.INHERITS.isSet(latest)) {
      return false;
    }
    Status status = Status.parse(Column.STATUS.text(latest));
    if (status == Status.ENABLED
        || (!closed.contains(key)
            && Column.STATUS.text(start.row(key)).equals(status.toString()))) {
      return false;
    }
    StatusEdits.setStatus(draft, key.scope(), key.app(), status);
    return !change.after().equals(draft.row(key));
  }

  private static Draft merged(Draft fresh, Draft prepared, Set<String> kept) {
    Set<String> rules = changedRules(prepared, fresh.base());
    if (!rules.isEmpty()) {
      throw new Outdated(rules);
    }
    fresh.contents().putAll(prepared.contents());
    Merge merge = new Merge(fresh, false);
    merge.apply(prepared.changes(), site -> Merge.positionsIn(prepared.base(), site));
    if (!merge.obstacles().isEmpty()) {
      throw refusal(Merge.listed(merge.obstacles()));
    }
    prepared.notes().forEach(fresh::note);
    kept.addAll(merge.overlaps());
    return fresh;
  }

  /**
   * The schemas, choices and keys by which the draft's values were checked and sealed, if they are
   * others now.
   */
  private static Set<String> changedRules(Draft prepared, Catalog latest) {
    Set<String> changed = new LinkedHashSet<>();
    Set<String> apps = new HashSet<>();
    Catalog checkedBy = prepared.result(Revision.NONE);
    for (Change change : prepared.changes()) {
      Key key = change.key();
      if (key.kind().isValue() && change.after() != null) {
        if (Column.SEALED.isSet(change.after())
            && !latest.activeKeys().equals(checkedBy.activeKeys())) {
          changed.add("the keys");
        }
        if (apps.add(key.app())
            && !haveSameRules(key.app(), latest, prepared.base())
            && !haveSameRules(key.app(), latest, checkedBy)) {
          changed.add("the schema or the choices of " + key.app());
        }
      }
    }
    return changed;
  }

  private static boolean haveSameRules(String id, Catalog one, Catalog other) {
    App left = one.apps().getOrDefault(id, App.bare(id));
    App right = other.apps().getOrDefault(id, App.bare(id));
    return Objects.equals(left.schema(), right.schema())
        && left.adopted().equals(right.adopted())
        && left.choices().equals(right.choices());
  }
}
