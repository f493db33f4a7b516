package dev.sitegate.admin.store;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.edit.Draft;
import dev.sitegate.json.Json;
import dev.sitegate.model.Change;
import dev.sitegate.model.Hosts;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Revision;
import dev.sitegate.settings.schema.Feature;
import dev.sitegate.store.Database;
import dev.sitegate.text.Text;
import java.util.List;
import java.util.Set;

/**
 * Refuses a change that a running node of an earlier release would misread, such as one to a group.
 */
final class OlderNodes {
  private OlderNodes() {}

  /** Refuses a draft that brings in what a live node does not know, and names the node. */
  static void refuseUnknownFeatures(Database database, Draft draft) {
    List<Change> added = draft.changes().stream().filter(change -> change.after() != null).toList();
    refuseBindings(database, draft, added);
    refuseWildcards(database, added);
    if (added.stream().noneMatch(OlderNodes::mayBringFeature)) {
      return;
    }
    Set<Feature> inEffect = null;
    for (Feature feature :
        List.of(Feature.GROUPS, Feature.RECURRING_WINDOWS, Feature.STORED_FILES)) {
      List<String> unready = lacking(database, feature, "");
      if (!unready.isEmpty()) {
        inEffect = inEffect != null ? inEffect : Feature.inEffect(draft.result(Revision.NONE));
        if (inEffect.contains(feature)
            && (bringsIn(feature, added) || !Feature.inEffect(draft.base()).contains(feature))) {
          throw refusal("This uses " + feature.description, unready);
        }
      }
    }
  }

  private static boolean mayBringFeature(Change change) {
    Kind kind = change.key().kind();
    return kind.isOfGroup() || kind.isFile() || kind == Kind.SITE_GROUP || recurs(change);
  }

  private static boolean recurs(Change change) {
    return Json.items(Json.members(change.after()).get("windows")).stream()
        .anyMatch(window -> Json.members(window).containsKey("every"));
  }

  /**
   * A node that knows no groups is closed once they are in effect. One that knows no files still
   * answers, without them.
   */
  private static boolean bringsIn(Feature feature, List<Change> added) {
    return feature == Feature.STORED_FILES
        && added.stream().anyMatch(change -> change.key().kind().isFile());
  }

  /** Such a node would answer 404 for all of those hosts. */
  private static void refuseWildcards(Database database, List<Change> added) {
    if (added.stream()
        .map(Change::key)
        .anyMatch(key -> key.kind() == Kind.HOST && Hosts.isWildcard(key.name()))) {
      List<String> unready = lacking(database, Feature.WILDCARD_HOSTS, "");
      if (!unready.isEmpty()) {
        throw refusal("This uses " + Feature.WILDCARD_HOSTS.description, unready);
      }
    }
  }

  /** Such a node could not read the schema, and would leave the application its own values. */
  private static void refuseBindings(Database database, Draft draft, List<Change> added) {
    List<String> apps =
        added.stream()
            .map(Change::key)
            .filter(key -> key.kind().has(Kind.Trait.DECLARES_FIELDS))
            .map(Key::app)
            .distinct()
            .toList();
    for (String app : apps) {
      for (Feature feature : Feature.usedBy(draft.settings(app).schema())) {
        List<String> unready = lacking(database, feature, app);
        if (!unready.isEmpty()) {
          throw refusal("The schema of " + app + " has " + feature.description, unready);
        }
      }
    }
  }

  /** The names of the live nodes that lack a feature: those of one app, or with none all. */
  private static List<String> lacking(Database database, Feature feature, String app) {
    return database.list(
        row -> row.getString(1),
        "select report ->> 'name' from $ns.node where seen > now() - make_interval(secs => ?) and"
            + " (? = '' or jsonb_exists(report -> 'apps', ?)) and not jsonb_exists(coalesce(report"
            + " -> 'features', '[]'), ?) order by 1",
        CatalogStore.LIVE_SECONDS,
        app,
        app,
        feature.toString());
  }

  private static Refusal refusal(String use, List<String> nodes) {
    return new Refusal(
        Refusal.Why.CONFLICT,
        Text.oneLine(
            use
                + ". Upgrade these live nodes first, which do not know that: "
                + String.join(", ", nodes)));
  }
}
