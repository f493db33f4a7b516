package dev.sitegate.admin.access;

import static java.util.Objects.requireNonNull;

import dev.sitegate.edit.Draft;
import dev.sitegate.files.FileType;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Names;
import dev.sitegate.model.Schedule;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.text.Text;
import java.time.Instant;
import java.util.List;

/**
 * What somebody with the role customer sees of their sites, and may change there. All else is
 * refused.
 */
public final class Customers {
  private Customers() {}

  /**
   * The apps that a site has been given, each followed by its features, in whatever status they are
   * now.
   */
  public static List<App> appsOf(Catalog catalog, String site, Instant now) {
    return catalog.appsAndFeatures().stream()
        .filter(app -> has(catalog, site, app.id(), now))
        .toList();
  }

  private static boolean has(Catalog catalog, String site, String app, Instant now) {
    return catalog.site(site) != null
        && catalog.apps().containsKey(app)
        && catalog.statusOf(site, Names.appOf(app), now).isDecided()
        && catalog.statusOf(site, app, now).isDecided();
  }

  /**
   * Refuses an app that the site lacks as if it did not exist, and without the names of those that
   * do.
   *
   * @param site empty for any of the customer's
   */
  public static void requireApp(
      Actor actor, Catalog catalog, String site, String app, Instant now) {
    if (requireNonNull(actor.grant().sites()).stream()
        .noneMatch(own -> (site.isEmpty() || own.equals(site)) && has(catalog, own, app, now))) {
      throw new Refusal(Refusal.Why.NOT_FOUND, "Your site has no app " + Text.quote(app));
    }
  }

  /** Whether the actor is shown a stored file. A customer is not shown code. */
  public static boolean seesFile(Actor actor, String path) {
    FileType type = FileType.find(path);
    return !actor.isCustomer() || (type != null && !type.kind().needsAdmin());
  }

  public static Refusal notTheirKindOfFile() {
    return new Refusal(
        Refusal.Why.FORBIDDEN, "A customer has only images, fonts, style sheets and plain text");
  }

  /** Refuses a customer a field that is not marked for them, whether or not it exists. */
  public static void requireField(Actor actor, Schema schema, String name) {
    Field field = schema.fields().get(name);
    if (actor.isCustomer() && (field == null || !field.isForCustomers())) {
      throw new Refusal(
          Refusal.Why.FORBIDDEN,
          Text.quote(name) + " is not among the settings that a customer can change");
    }
  }

  static void require(Actor actor, Draft draft, Change change) {
    Key key = change.key();
    actor.requireReach(key.scope());
    if (key.kind() == Kind.SITE_VALUE) {
      requireField(actor, draft.settings(key.app()).schema(), key.name());
    } else if (!(key.kind() == Kind.SITE_FILE && seesFile(actor, key.name()))
        && !onlyHoldsValues(change)) {
      throw new Refusal(Refusal.Why.FORBIDDEN, "A customer cannot change the " + key);
    }
  }

  /**
   * A site's first value of an app brings an entry for the pair, which leaves its status as it was.
   */
  private static boolean onlyHoldsValues(Change change) {
    return change.key().kind() == Kind.SITE_APP
        && change.before() == null
        && Codec.PAIR.write(Schedule.INHERITED).equals(change.after());
  }
}
