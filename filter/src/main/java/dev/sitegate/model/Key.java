package dev.sitegate.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names one entry in a store. Parts that its {@link Kind} does not have are empty. */
public final class Key implements Comparable<Key> {
  private static final Comparator<Key> ORDER =
      Comparator.comparing(Key::kind)
          .thenComparing(Key::ownerId)
          .thenComparing(Key::app)
          .thenComparing(Key::name);

  private final Kind kind;
  private final String ownerId;
  private final String app;
  private final String name;

  /** {@code ownerId} is the name of a site or of a group, whichever the kind belongs to. */
  public Key(Kind kind, String ownerId, String app, String name) {
    this.kind = kind;
    this.ownerId = ownerId;
    this.app = app;
    this.name = name;
  }

  /** The entry that holds a status: a site's or group's, an app's, or with both their pair's. */
  public static Key level(Scope scope, String app) {
    if (scope.isAppWide()) {
      return app(app);
    }
    Kind own = scope.isGroup() ? Kind.GROUP : Kind.SITE;
    Kind pair = scope.isGroup() ? Kind.GROUP_APP : Kind.SITE_APP;
    return new Key(app.isEmpty() ? own : pair, scope.id(), app, "");
  }

  /** The entry of an app or a feature itself. */
  public static Key app(String id) {
    return new Key(Kind.APP, "", id, "");
  }

  /** The {@link FeatureDefinition} of a feature. */
  public static Key feature(String id) {
    return new Key(Kind.FEATURE, "", id, "");
  }

  /** The design of a feature's curtain on all sites. */
  public static Key design(String feature) {
    return new Key(Kind.FEATURE_DESIGN, "", feature, "");
  }

  /** The value of {@code section.field}. */
  public static Key value(Scope scope, String app, String field) {
    Kind own = scope.isGroup() ? Kind.GROUP_VALUE : Kind.SITE_VALUE;
    return new Key(scope.isAppWide() ? Kind.APP_VALUE : own, scope.id(), app, field);
  }

  /** A stored file of a site or group, for one app or, with none, for all. */
  public static Key file(Scope scope, String app, String path) {
    return new Key(scope.isGroup() ? Kind.GROUP_FILE : Kind.SITE_FILE, scope.id(), app, path);
  }

  /**
   * The {@link RequestLimit} of an app, or of a site or group for one app or, with none, for all.
   */
  public static Key limit(Scope scope, String app) {
    Kind own = scope.isGroup() ? Kind.GROUP_LIMIT : Kind.SITE_LIMIT;
    return new Key(scope.isAppWide() ? Kind.APP_LIMIT : own, scope.id(), app, "");
  }

  /** A site's place in a group. */
  public static Key membership(String site, String group) {
    return new Key(Kind.SITE_GROUP, site, "", group);
  }

  public Kind kind() {
    return kind;
  }

  public Scope scope() {
    return Scope.of(kind.scope(), ownerId);
  }

  /** The name of its site or group, as the tables have it. It is empty for the whole app. */
  public String ownerId() {
    return ownerId;
  }

  public String app() {
    return app;
  }

  /** A field, a host, a preview link's hash, a group, a file's path or a keyset, by kind. */
  public String name() {
    return name;
  }

  /** The entries that this one cannot exist without. */
  public List<Key> parents() {
    List<Key> parents = new ArrayList<>();
    if (kind == Kind.APP && Names.isFeature(app)) {
      parents.add(app(Names.appOf(app)));
    }
    for (Kind.Parent parent : kind.parents()) {
      if (parent == Kind.Parent.OWNER || parent == Kind.Parent.PAIR) {
        parents.add(level(scope(), parent == Kind.Parent.PAIR ? app : ""));
      } else if (parent == Kind.Parent.NAMED_GROUP) {
        parents.add(level(Scope.group(name), ""));
      } else if (!app.isEmpty()) {
        parents.add(app(app));
      }
    }
    return parents;
  }

  @Override
  public int compareTo(Key other) {
    return ORDER.compare(this, other);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Key && compareTo((Key) other) == 0;
  }

  @Override
  public int hashCode() {
    // Names differ mostly in their last letters, so the usual factor of 31 would make them collide.
    return ((kind.hashCode() * 1_000_003 + ownerId.hashCode()) * 1_000_003 + app.hashCode())
            * 1_000_003
        + name.hashCode();
  }

  /** The entry in words, such as "shop.general.title for acme". */
  @Override
  public String toString() {
    return kind.inWords(this);
  }
}
