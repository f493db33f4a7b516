package dev.sitegate.admin.service;

import dev.sitegate.model.Rows;
import dev.sitegate.text.Json;
import dev.sitegate.text.Text;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the application nodes have reported of themselves. */
public final class LiveNodes {
  /** Nodes report every five seconds. One that has been silent for this long no longer counts. */
  private static final int LIVE_SECONDS = 30;

  /** A site's own context on a node, as the agent runs it. */
  public record Context(String site, String app, String state, String problem) {}

  /**
   * A live node.
   *
   * @param keys the ids of the keys that it can open with, by keyset; null until it has said
   */
  public record Report(
      String name,
      String version,
      long revision,
      boolean push,
      Instant seen,
      List<String> apps,
      Map<String, String> pinned,
      List<String> problems,
      @Nullable Map<String, List<String>> keys,
      List<Context> contexts) {
    public Map<String, Object> toJson() {
      return Json.object(
          "name",
          name,
          "version",
          version,
          "revision",
          revision,
          "push",
          push,
          "seen",
          seen,
          "apps",
          apps,
          "pinned",
          pinned,
          "problems",
          problems,
          "contexts",
          contexts.stream()
              .map(
                  context ->
                      Json.object(
                          "site",
                          context.site(),
                          "app",
                          context.app(),
                          "state",
                          context.state(),
                          "problem",
                          Json.unlessEmpty(context.problem())))
              .toList());
    }
  }

  /** How far a revision has spread. */
  public record Spread(int reached, int total) {
    public boolean isComplete() {
      return reached == total;
    }

    @Override
    public String toString() {
      return total == 0
          ? "no node is running"
          : "live on " + reached + " of " + Text.count(total, "node");
    }
  }

  private final Ledger ledger;

  LiveNodes(Ledger ledger) {
    this.ledger = ledger;
  }

  /** The live nodes by name. Problems name sites, so those who are limited to some see none. */
  public List<Report> list(Actor actor) {
    return ledger
        .database()
        .run(
            sql ->
                sql.list(
                    row ->
                        report(
                            actor,
                            row.getTimestamp(1).toInstant(),
                            Json.members(Json.parseStored(row.getString(2)))),
                    "select seen, report from $ns.node where seen > now() - make_interval(secs =>"
                        + " ?) order by report ->> 'name', id",
                    LIVE_SECONDS));
  }

  public Spread spread(long revision) {
    return ledger
        .database()
        .run(
            sql ->
                sql.first(
                    row -> new Spread(row.getInt(1), row.getInt(2)),
                    "select count(*) filter (where (report ->> 'revision')::bigint >= ?), count(*)"
                        + " from $ns.node where seen > now() - make_interval(secs => ?)",
                    revision,
                    LIVE_SECONDS))
        .orElseThrow();
  }

  private static Report report(Actor actor, Instant seen, Map<String, ?> json) {
    Map<String, String> pinned = new TreeMap<>();
    Json.members(json.get("pinned"))
        .forEach((path, value) -> pinned.put(path, String.valueOf(value)));
    Map<String, List<String>> keys = new TreeMap<>();
    Json.members(json.get("keys")).forEach((keyset, ids) -> keys.put(keyset, texts(ids)));
    List<Context> contexts =
        Json.items(json.get("contexts")).stream()
            .map(Json::members)
            .map(
                context ->
                    new Context(
                        Rows.text(context, "site"),
                        Rows.text(context, "app"),
                        Rows.text(context, "state"),
                        Rows.text(context, "problem")))
            .filter(context -> actor.sees(context.site()))
            .toList();
    return new Report(
        Rows.text(json, "name"),
        Rows.text(json, "version"),
        json.get("revision") instanceof Long number ? number : -1,
        Boolean.TRUE.equals(json.get("push")),
        seen,
        texts(json.get("apps")),
        pinned,
        actor.seesEverySite() ? texts(json.get("problems")) : List.of(),
        json.containsKey("keys") ? keys : null,
        contexts);
  }

  private static List<String> texts(@Nullable Object list) {
    return Json.items(list).stream().map(String::valueOf).toList();
  }

  /** Refuses while any live node is not ready, and names those. */
  void refuseAny(Actor actor, Predicate<Report> unready, String fault) {
    List<String> names = list(actor).stream().filter(unready).map(Report::name).toList();
    if (!names.isEmpty()) {
      throw new Refusal(
          Refusal.Why.CONFLICT,
          Text.oneLine("These live nodes " + fault + ": " + String.join(", ", names)));
    }
  }
}
