package dev.sitegate.admin.attention;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.json.Json;
import dev.sitegate.store.Database;
import dev.sitegate.store.Sql;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Queues a message for the webhooks when a site or node gets into trouble, and when that is over.
 * Any number of admins may look.
 */
public final class Alerts {
  /** One line of a message. */
  public record Item(String name, String detail) {}

  /** What a message's row holds. */
  private record Stored(List<Item> items) {}

  private static final int MOST_DETAILS = 3;

  private final CatalogStore store;
  private final Attention attention;

  public Alerts(CatalogStore store, Attention attention) {
    this.store = store;
    this.attention = attention;
  }

  /** Whether a delivery of this type is about alerts. */
  public static boolean isAbout(String type) {
    return type.startsWith("site.") || type.startsWith("node.");
  }

  /** The lines of a message. None if it has been pruned. */
  public static List<Item> itemsOf(Database database, long message) {
    return database
        .first(
            row -> Json.parseStored(row.getString(1), Stored.class).items(),
            "select jsonb_build_object('items', items) from $ns.alert_message where id = ?",
            message)
        .orElse(List.of());
  }

  /**
   * Looks once, and says whether it has. It does nothing while there is no webhook, so the first
   * one hears of what is wrong then.
   */
  public boolean review() {
    if (store
        .database()
        .first(row -> true, "select from $ns.webhook where ended is null limit 1")
        .isEmpty()) {
      return false;
    }
    Map<Alert.Subject, List<Concern>> troubled =
        attention.alarming().stream()
            .collect(groupingBy(Alert.Subject::of, LinkedHashMap::new, toList()));
    return store
        .database()
        .transaction(
            sql -> {
              sql.execute("set local lock_timeout = '1s'; lock table $ns.alert in exclusive mode");
              review(
                  sql,
                  troubled,
                  sql.first(row -> row.getTimestamp(1).toInstant(), "select now()").orElseThrow());
              return true;
            });
  }

  private static void review(Sql sql, Map<Alert.Subject, List<Concern>> troubled, Instant now)
      throws SQLException {
    Map<Alert.Subject, Alert> known = load(sql);
    Map<String, List<Item>> messages = new TreeMap<>();
    for (Map.Entry<Alert.Subject, List<Concern>> each : troubled.entrySet()) {
      Alert before = known.remove(each.getKey());
      Alert.Step step = Alert.inTrouble(before, each.getValue(), now);
      // While nothing else changes, the time need not be written at each look.
      if (before == null
          || !step.news().isEmpty()
          || Duration.between(before.seen(), step.alert().seen()).toSeconds() >= 5) {
        save(sql, step.alert());
      }
      if (!step.news().isEmpty()) {
        messages
            .computeIfAbsent(
                each.getKey().isNode() ? "node.troubled" : "site.failing",
                type -> new ArrayList<>())
            .add(new Item(each.getKey().name(), inWords(step.news())));
      }
    }
    for (Alert ended :
        known.values().stream().flatMap(alert -> alert.endIfQuiet(now).stream()).toList()) {
      save(sql, ended);
      messages
          .computeIfAbsent(
              ended.subject().isNode() ? "node.recovered" : "site.recovered",
              type -> new ArrayList<>())
          .add(new Item(ended.subject().name(), endInWords(sql, ended.subject())));
    }
    for (Map.Entry<String, List<Item>> message : messages.entrySet()) {
      queue(sql, message.getKey(), message.getValue());
    }
  }

  private static String inWords(List<Concern> news) {
    return news.stream()
            .limit(MOST_DETAILS)
            .map(
                concern -> (concern.app().isEmpty() ? "" : concern.app() + ": ") + concern.detail())
            .collect(joining("; "))
        + (news.size() > MOST_DETAILS ? "; and " + (news.size() - MOST_DETAILS) + " more" : "");
  }

  private static String endInWords(Sql sql, Alert.Subject subject) throws SQLException {
    if (!subject.isNode()) {
      return "No more of its requests hang or fail";
    }
    return sql.first(
            row -> "It reports no problem",
            "select from $ns.node where report ->> 'name' = ? and seen > now() - make_interval(secs"
                + " => ?)",
            subject.name(),
            CatalogStore.LIVE_SECONDS)
        .orElse("It has stopped, or can no longer report");
  }

  private static Map<Alert.Subject, Alert> load(Sql sql) throws SQLException {
    sql.execute(
        "delete from $ns.alert where ended and told < now() - interval '1 hour' or not of_node and"
            + " not exists (select from $ns.site where id = alert.name)");
    return sql
        .list(
            row ->
                new Alert(
                    new Alert.Subject(row.getBoolean(1), row.getString(2)),
                    row.getTimestamp(3).toInstant(),
                    row.getTimestamp(4).toInstant(),
                    List.of((String[]) row.getArray(5).getArray()),
                    row.getBoolean(6),
                    row.getInt(7)),
            "select of_node, name, seen, told, heard, ended, relapses from $ns.alert order by name")
        .stream()
        .collect(toMap(Alert::subject, alert -> alert, (one, same) -> one, LinkedHashMap::new));
  }

  private static void save(Sql sql, Alert alert) throws SQLException {
    sql.execute(
        """
        insert into $ns.alert values (?, ?, ?::timestamptz, ?::timestamptz, ?::text[], ?, ?)
        on conflict (of_node, name) do update
        set seen = excluded.seen, told = excluded.told, heard = excluded.heard, ended = excluded.ended, relapses = excluded.relapses
        """,
        alert.subject().isNode(),
        alert.subject().name(),
        alert.seen(),
        alert.told(),
        alert.heard(),
        alert.ended(),
        alert.relapses());
  }

  /**
   * All that one look has found goes in one message. A site's own webhook hears only of that site.
   */
  private static void queue(Sql sql, String type, List<Item> items) throws SQLException {
    sql.execute(
        """
        with message as (insert into $ns.alert_message (items) values (?::jsonb) returning id)
        insert into $ns.webhook_delivery (webhook, type, subject)
        select w.id, ?, message.id from $ns.webhook w, message where w.ended is null and (w.site = '' or w.site = any (?::text[]))
        """,
        Json.write(items),
        type,
        type.startsWith("site.") ? items.stream().map(Item::name).toList() : List.of());
  }
}
