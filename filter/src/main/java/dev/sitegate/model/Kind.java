package dev.sitegate.model;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of entry in a store, parents before their children. Each constant is all that the
 * store, the history, rollbacks, approvals and the check of rights know of its kind. A new kind is
 * a constant here, a migration for its table, and its place in {@link Site}, {@link Group} or
 * {@link App}.
 *
 * <p>A constant gives, in this order: whose the entry is; the table's key columns for the site or
 * group, the app and the name; its parents; its codec; its wording; the right that a change takes;
 * and its traits. The names and their order are part of a catalog's digest.
 */
@SuppressWarnings("ImmutableEnumChecker") // Its lists, sets and functions never change.
public enum Kind {
  SITE(
      Scope.Type.SITE,
      List.of("id", "", ""),
      List.of(),
      Codec.SITE,
      key -> "site " + key.ownerId(),
      Right::ofSite),
  APP(
      Scope.Type.APP_WIDE,
      List.of("", "id", ""),
      List.of(),
      Codec.HEADING,
      key -> (Names.isFeature(key.app()) ? "feature " : "app ") + key.app(),
      Right::ofApp),
  HOST(
      Scope.Type.SITE,
      List.of("site", "", "name"),
      List.of(Parent.OWNER),
      Codec.PRESENCE,
      key -> "host " + key.name() + " of " + key.scope(),
      Right.EDITOR_OF_ALL_SITES.always(),
      Trait.UNIQUE_NAME),
  PREVIEW(
      Scope.Type.SITE,
      List.of("site", "", "hash"),
      List.of(Parent.OWNER),
      Codec.PREVIEW,
      key -> "preview link of " + key.scope(),
      Right.EDITOR.always(),
      Trait.UNIQUE_NAME,
      Trait.NOT_IN_DOCUMENTS,
      Trait.REVOCABLE),
  APP_SCHEMA(
      Scope.Type.APP_WIDE,
      List.of("", "app", ""),
      List.of(Parent.APP),
      Codec.SCHEMA,
      key -> "schema of " + key.app(),
      Right.ADMIN.always(),
      Trait.DECLARES_FIELDS,
      Trait.SHAPES_VALUES),
  APP_CHOICES(
      Scope.Type.APP_WIDE,
      List.of("", "app", "field"),
      List.of(Parent.APP),
      Codec.CHOICES,
      key -> "choices of " + key.app() + "." + key.name(),
      Right.ADMIN.always(),
      Trait.SHAPES_VALUES),
  APP_ADOPTED(
      Scope.Type.APP_WIDE,
      List.of("", "app", "name"),
      List.of(Parent.APP),
      Codec.FIELD,
      key -> "adopted setting " + key.app() + "." + App.ADOPTED + "." + key.name(),
      Right.ADMIN.always(),
      Trait.DECLARES_FIELDS,
      Trait.SHAPES_VALUES),
  APP_VALUE(
      Scope.Type.APP_WIDE,
      List.of("", "app", "field"),
      List.of(Parent.APP),
      Codec.VALUE,
      key -> key.app() + "." + key.name(),
      Right.EDITOR.always()),
  FEATURE(
      Scope.Type.APP_WIDE,
      List.of("", "app", ""),
      List.of(Parent.APP),
      Codec.FEATURE,
      key -> "definition of " + key.app(),
      Right.ADMIN.always()),
  FEATURE_DESIGN(
      Scope.Type.APP_WIDE,
      List.of("", "app", ""),
      List.of(Parent.APP),
      Codec.DESIGN,
      key -> "curtain design of " + key.app(),
      Right.EDITOR.always()),
  SITE_APP(
      Scope.Type.SITE,
      List.of("site", "app", ""),
      List.of(Parent.OWNER, Parent.APP),
      Codec.PAIR,
      Kind::pairInWords,
      Right.EDITOR.always()),
  SITE_VALUE(
      Scope.Type.SITE,
      List.of("site", "app", "field"),
      List.of(Parent.OWNER, Parent.PAIR),
      Codec.VALUE,
      Kind::valueInWords,
      Right.EDITOR.always()),
  RESTART(
      Scope.Type.SITE,
      List.of("site", "app", ""),
      List.of(Parent.OWNER, Parent.PAIR),
      Codec.RESTART,
      key -> "restart of " + pairInWords(key),
      Right.EDITOR.always(),
      Trait.NOT_IN_DOCUMENTS,
      Trait.EVENT),
  GROUP(
      Scope.Type.GROUP,
      List.of("id", "", ""),
      List.of(),
      Codec.HEADING,
      key -> key.scope().toString(),
      Right::ofGroup),
  GROUP_APP(
      Scope.Type.GROUP,
      List.of("group_id", "app", ""),
      List.of(Parent.OWNER, Parent.APP),
      Codec.PAIR,
      Kind::pairInWords,
      Right.EDITOR.always()),
  GROUP_VALUE(
      Scope.Type.GROUP,
      List.of("group_id", "app", "field"),
      List.of(Parent.OWNER, Parent.PAIR),
      Codec.VALUE,
      Kind::valueInWords,
      Right.EDITOR.always()),
  SITE_GROUP(
      Scope.Type.SITE,
      List.of("site", "", "group_id"),
      List.of(Parent.OWNER, Parent.NAMED_GROUP),
      Codec.POSITION,
      key -> key.scope() + " in group " + key.name(),
      Right.EDITOR_OF_ALL_SITES.always()),
  SITE_FILE(
      Scope.Type.SITE,
      List.of("site", "app", "path"),
      List.of(Parent.OWNER, Parent.APP_IF_ANY),
      Codec.FILE,
      Kind::fileInWords,
      Right.BY_FILE_TYPE.always()),
  GROUP_FILE(
      Scope.Type.GROUP,
      List.of("group_id", "app", "path"),
      List.of(Parent.OWNER, Parent.APP_IF_ANY),
      Codec.FILE,
      Kind::fileInWords,
      Right.BY_FILE_TYPE.always()),
  ACTIVE_KEY(
      Scope.Type.APP_WIDE,
      List.of("", "", "keyset"),
      List.of(),
      Codec.KEY_ID,
      key -> "active key of keyset " + key.name(),
      Right.ADMIN.always()),
  // A limit is there for the other sites' sake, so it takes somebody who has those too.
  APP_LIMIT(
      Scope.Type.APP_WIDE,
      List.of("", "app", ""),
      List.of(Parent.APP),
      Codec.LIMIT,
      Kind::limitInWords,
      Right.EDITOR_OF_ALL_SITES.always()),
  SITE_LIMIT(
      Scope.Type.SITE,
      List.of("site", "app", ""),
      List.of(Parent.OWNER, Parent.APP_IF_ANY),
      Codec.LIMIT,
      Kind::limitInWords,
      Right.EDITOR_OF_ALL_SITES.always()),
  GROUP_LIMIT(
      Scope.Type.GROUP,
      List.of("group_id", "app", ""),
      List.of(Parent.OWNER, Parent.APP_IF_ANY),
      Codec.LIMIT,
      Kind::limitInWords,
      Right.EDITOR_OF_ALL_SITES.always());

  /** An entry that another cannot exist without. */
  public enum Parent {
    /** The site or group of its scope. */
    OWNER,
    APP,
    /**
     * Its app, where it names one. The tables do not enforce this one, so a reader does not either.
     */
    APP_IF_ANY,
    /** Its app on its site or in its group. */
    PAIR,
    /** The group that its name names. */
    NAMED_GROUP
  }

  /** A way in which a kind differs from the usual. */
  public enum Trait {
    /** No two sites have one of the same name, so a catalog need not share the names. */
    UNIQUE_NAME,
    /** A site document leaves it out, so an import that replaces all else keeps it. */
    NOT_IN_DOCUMENTS,
    /** It gives access. Removing it never waits for approval, and no rollback brings it back. */
    REVOCABLE,
    /** It records that something has happened, which no rollback can undo. */
    EVENT,
    /** It declares settings. */
    DECLARES_FIELDS,
    /** It bears on which stored values are served. */
    SHAPES_VALUES
  }

  private static final List<Kind> ALL = List.of(values());

  private final String table = name().toLowerCase(Locale.ROOT);
  private final Scope.Type scope;
  private final List<String> keyColumns;
  private final List<Parent> parents;
  private final Codec<?> codec;
  private final Function<Key, String> wording;
  private final Function<Change, Right> right;
  private final Set<Trait> traits;

  Kind(
      Scope.Type scope,
      List<String> keyColumns,
      List<Parent> parents,
      Codec<?> codec,
      Function<Key, String> wording,
      Function<Change, Right> right,
      Trait... traits) {
    this.scope = scope;
    this.keyColumns = keyColumns;
    this.parents = parents;
    this.codec = codec;
    this.wording = wording;
    this.right = right;
    this.traits = Set.of(traits);
  }

  private static String pairInWords(Key key) {
    return key.app() + " for " + key.scope();
  }

  private static String valueInWords(Key key) {
    return key.app() + "." + key.name() + " for " + key.scope();
  }

  private static String limitInWords(Key key) {
    return "limit"
        + (key.app().isEmpty() ? "" : " of " + key.app())
        + (key.scope().isAppWide() ? "" : " for " + key.scope());
  }

  private static String fileInWords(Key key) {
    return "file "
        + key.name()
        + (key.app().isEmpty() ? "" : " of " + key.app())
        + " for "
        + key.scope();
  }

  /** The kind with this table, or null if a later version added it. */
  public static @Nullable Kind ofTable(String table) {
    for (Kind kind : ALL) {
      if (kind.table.equalsIgnoreCase(table)) {
        return kind;
      }
    }
    return null;
  }

  /** The name of the table, which also names the kind in the history and in the copy on disk. */
  public String table() {
    return table;
  }

  Scope.Type scope() {
    return scope;
  }

  /** The table's columns for a key's site or group, app and name. One that it lacks is empty. */
  public List<String> keyColumns() {
    return keyColumns;
  }

  public List<Parent> parents() {
    return parents;
  }

  public Codec<?> codec() {
    return codec;
  }

  String inWords(Key key) {
    return wording.apply(key);
  }

  Right rightFor(Change change) {
    return right.apply(change);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public boolean isValue() {
    return codec.equals(Codec.VALUE);
  }

  public boolean isFile() {
    return codec.equals(Codec.FILE);
  }

  public boolean isLimit() {
    return codec.equals(Codec.LIMIT);
  }

  /** Whether the entry is an app on a site or in a group. */
  public boolean isPair() {
    return codec.equals(Codec.PAIR);
  }

  /** Whether the entry is a group or belongs to one. */
  public boolean isOfGroup() {
    return scope == Scope.Type.GROUP;
  }
}
