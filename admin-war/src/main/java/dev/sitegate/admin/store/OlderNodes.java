package dev.sitegate.admin.store;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.edit.Draft;
import dev.sitegate.files.CurtainDesign;
import dev.sitegate.files.CurtainFiles;
import dev.sitegate.json.Json;
import dev.sitegate.model.Change;
import dev.sitegate.model.Hosts;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Names;
import dev.sitegate.model.Revision;
import dev.sitegate.settings.schema.Capability;
import dev.sitegate.store.Database;
import dev.sitegate.text.Text;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Refuses a change that a running node of an earlier release would misread, such as one to a group.
 */
final class OlderNodes {
  private OlderNodes() {}

  /** Refuses a draft that brings in what a live node does not know, and names the node. */
  static void refuseWhatTheyLack(Database database, Draft draft) {
    List<Change> added = draft.changes().stream().filter(change -> change.after() != null).toList();
    refuseBindings(database, draft, added);
    // Such a node would answer 404 for those hosts, be closed, show the plain curtain with 503, and
    // limit nothing.
    refuseAny(database, added, Capability.WILDCARD_HOSTS, OlderNodes::isWildcard);
    refuseAny(
        database,
        added,
        Capability.APP_FEATURES,
        change ->
            change.key().kind() == Kind.APP
                && change.before() == null
                && Names.isFeature(change.key().app()));
    refuseAny(database, added, Capability.CURTAIN_REASONS, OlderNodes::givesReason);
    refuseAny(database, added, Capability.LIMITS, change -> change.key().kind().isLimit());
    if (added.stream().noneMatch(OlderNodes::mayNeedCapability)) {
      return;
    }
    Set<Capability> inEffect = null;
    for (Capability capability :
        List.of(Capability.GROUPS, Capability.RECURRING_WINDOWS, Capability.STORED_FILES)) {
      List<String> unready = lacking(database, capability, "");
      if (!unready.isEmpty()) {
        inEffect = inEffect != null ? inEffect : Capability.inEffect(draft.result(Revision.NONE));
        if (inEffect.contains(capability)
            && (bringsIn(capability, added)
                || !Capability.inEffect(draft.base()).contains(capability))) {
          throw refusal("This uses " + capability.description, unready);
        }
      }
    }
  }

  private static boolean mayNeedCapability(Change change) {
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
  private static boolean bringsIn(Capability capability, List<Change> added) {
    return capability == Capability.STORED_FILES
        && added.stream().anyMatch(change -> change.key().kind().isFile());
  }

  /** Refuses where any of the changes needs the capability. */
  private static void refuseAny(
      Database database, List<Change> added, Capability capability, Predicate<Change> needs) {
    List<String> unready =
        added.stream().anyMatch(needs) ? lacking(database, capability, "") : List.of();
    if (!unready.isEmpty()) {
      throw refusal("This uses " + capability.description, unready);
    }
  }

  private static boolean isWildcard(Change change) {
    return change.key().kind() == Kind.HOST && Hosts.isWildcard(change.key().name());
  }

  private static boolean givesReason(Change change) {
    return change.key().name().equals(CurtainFiles.DESIGN)
        && change.content() != null
        && CurtainDesign.givesReason(change.content());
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
      for (Capability capability : Capability.usedBy(draft.settings(app).schema())) {
        List<String> unready = lacking(database, capability, app);
        if (!unready.isEmpty()) {
          throw refusal("The schema of " + app + " has " + capability.description, unready);
        }
      }
    }
  }

  /** The names of the live nodes that lack a capability: those of one app, or with none all. */
  private static List<String> lacking(Database database, Capability capability, String app) {
    return database.list(
        row -> row.getString(1),
        "select report ->> 'name' from $ns.node where seen > now() - make_interval(secs => ?) and"
            + " (? = '' or jsonb_exists(report -> 'apps', ?)) and not jsonb_exists(coalesce(report"
            + " -> 'features', '[]'), ?) order by 1",
        CatalogStore.LIVE_SECONDS,
        app,
        app,
        capability.toString());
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
