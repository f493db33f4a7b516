package dev.sitegate.model;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Names one entry in a store. Parts that its kind does not have are empty. */
public final class Key implements Comparable<Key> {
  private static final Comparator<Key> ORDER =
      Comparator.comparing(Key::kind)
          .thenComparing(Key::site)
          .thenComparing(Key::app)
          .thenComparing(Key::name);

  private final Kind kind;
  private final String site;
  private final String app;
  private final String name;

  public Key(Kind kind, String site, String app, String name) {
    this.kind = kind;
    this.site = site;
    this.app = app;
    this.name = name;
  }

  /** The entry that holds a status: a site's, an app's, or with both names their pair's. */
  public static Key level(String site, String app) {
    return new Key(
        site.isEmpty() ? Kind.APP : app.isEmpty() ? Kind.SITE : Kind.SITE_APP, site, app, "");
  }

  /** The value of {@code section.field}, for a site or, with no site, for the whole app. */
  public static Key value(String site, String app, String field) {
    return new Key(site.isEmpty() ? Kind.APP_VALUE : Kind.SITE_VALUE, site, app, field);
  }

  public Kind kind() {
    return kind;
  }

  public String site() {
    return site;
  }

  public String app() {
    return app;
  }

  /** A field, a host, a preview link's hash or a keyset, by kind. */
  public String name() {
    return name;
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
    return ((kind.hashCode() * 1_000_003 + site.hashCode()) * 1_000_003 + app.hashCode())
            * 1_000_003
        + name.hashCode();
  }

  /** The entry in words, such as "shop.general.title for acme". */
  @Override
  public String toString() {
    switch (kind) {
      case SITE:
        return "site " + site;
      case APP:
        return "app " + app;
      case HOST:
        return "host " + name + " of " + site;
      case PREVIEW:
        return "preview link of " + site;
      case APP_SCHEMA:
        return "schema of " + app;
      case APP_CHOICES:
        return "choices of " + app + "." + name;
      case APP_ADOPTED:
        return "adopted setting " + app + "." + App.ADOPTED + "." + name;
      case RESTART:
        return "restart of " + app + " for " + site;
      case APP_VALUE:
        return app + "." + name;
      case SITE_APP:
        return app + " for " + site;
      case SITE_VALUE:
        return app + "." + name + " for " + site;
      case ACTIVE_KEY:
        return "active key of keyset " + name;
    }
    throw new AssertionError(kind);
  }
}
