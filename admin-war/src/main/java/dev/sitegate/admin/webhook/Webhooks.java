package dev.sitegate.admin.webhook;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.accounts.AccessRecord;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Catalog;
import java.net.InetAddress;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds and removes webhooks, and shows and steers their deliveries. A URL may hold a token, so all
 * of this takes an admin.
 */
public final class Webhooks {
  private static final int MOST = 100;
  private static final String ENDED =
      "Its site was deleted, so it gets nothing more. If the site is back, add it anew";
  private static final String GONE =
      "Its receiver answered 410 Gone, so it gets nothing more. Remove it, or add it anew";
  private static final String HEAD =
      "(select min(id) from $ns.webhook_delivery where webhook = ? and state = 'waiting')";

  /**
   * A receiver.
   *
   * @param site empty for every site
   * @param problem why its oldest waiting message has not arrived, or why it gets no more, or empty
   * @param waitingSince when the oldest message that waits was queued, or null
   * @param hasEnded whether its receiver is gone, or its site has been removed and its last message
   *     has gone out
   */
  public record Hook(
      long id,
      String url,
      @JsonInclude(NON_EMPTY) String site,
      @JsonIgnore BodyFormat body,
      Instant created,
      int waiting,
      @JsonIgnore @Nullable Instant waitingSince,
      @JsonInclude(NON_EMPTY) String problem,
      @JsonIgnore boolean hasEnded) {
    /**
     * Left out where it is standard, since a generated client may refuse a member that it does not
     * know.
     */
    @JsonProperty("format")
    @Nullable BodyFormat unusualFormat() {
      return body == BodyFormat.STANDARD ? null : body;
    }

    /** Whether its oldest message has failed, and holds up the others. */
    public boolean isStuck() {
      return waiting > 0 && !problem.isEmpty();
    }
  }

  /** How many webhooks are stuck, and how many messages wait in all. */
  public record Backlog(long stuck, long waiting) {}

  /** A new webhook. Its secret is never shown again. */
  public record Issued(long id, String url, String secret) {}

  /**
   * One message to one receiver.
   *
   * @param subject the number of its revision or proposal
   * @param outcome of the last attempt
   */
  public record Delivery(
      long id,
      String type,
      long subject,
      Instant at,
      String state,
      int attempts,
      @Nullable Instant due,
      String outcome) {}

  private final CatalogStore store;
  private final AccessRecord record;

  public Webhooks(CatalogStore store, AccessRecord record) {
    this.store = store;
    this.record = record;
  }

  static Refusal unknown(long id) {
    return new Refusal(Refusal.Why.NOT_FOUND, "There is no webhook " + id);
  }

  public List<Hook> list(Actor actor) {
    actor.require(Role.ADMIN);
    return all();
  }

  /** How the webhooks are doing. It tells no address, so it takes no admin. */
  public Backlog backlog() {
    List<Hook> hooks = all();
    return new Backlog(
        hooks.stream().filter(Hook::isStuck).count(),
        hooks.stream().mapToLong(Hook::waiting).sum());
  }

  private List<Hook> all() {
    return store
        .database()
        .list(
            row ->
                new Hook(
                    row.getLong(1),
                    row.getString(2),
                    row.getString(3),
                    BodyFormat.parse(row.getString(4)),
                    row.getTimestamp(5).toInstant(),
                    row.getInt(6),
                    row.getTimestamp(7) == null ? null : row.getTimestamp(7).toInstant(),
                    row.getString(8),
                    row.getBoolean(9)),
            """
            select w.id, url, site, format, created, queue.length, head.at,
              coalesce(head.outcome, case when gone then ? when ended is not null then ? else '' end),
              ended is not null and queue.length = 0
            from $ns.webhook w
            cross join lateral (
              select count(*) as length, min(id) as head from $ns.webhook_delivery where webhook = w.id and state = 'waiting') queue
            left join $ns.webhook_delivery head on head.id = queue.head
            order by w.id
            """,
            GONE,
            ENDED);
  }

  public Hook get(Actor actor, long id) {
    return list(actor).stream()
        .filter(hook -> hook.id() == id)
        .findFirst()
        .orElseThrow(() -> unknown(id));
  }

  /** With a site, it gets only the changes that reach that. */
  public Issued add(Actor actor, String url, String site, BodyFormat format) {
    actor.require(Role.ADMIN);
    URI target =
        InvalidInputException.at(
            "url", () -> new Destinations(InetAddress::getAllByName).check(url));
    if (!site.isEmpty()) {
      InvalidInputException.at("site", () -> CatalogStore.site(actor, store.read(), site));
    }

    Catalog catalog = store.read();
    Issued issued =
        store.inTurn(
            sql -> {
              if (sql.list(row -> true, "select from $ns.webhook").size() >= MOST) {
                throw new InvalidInputException(
                    "url", "there would be more than the limit of 100 webhooks");
              }
              long id =
                  sql.first(
                          row -> row.getLong(1),
                          "insert into $ns.webhook (url, site, format, made_by, person, plain)"
                              + " values (?, ?, ?, ?, ?, '') returning id",
                          target.toASCIIString(),
                          site,
                          format.toString(),
                          actor.name(),
                          actor.caller() == null ? null : actor.caller().person())
                      .orElseThrow();
              return new Issued(
                  id,
                  target.toASCIIString(),
                  new SigningSecrets(store).create(sql, id, catalog.salt()));
            });
    record.add(
        actor,
        AccessRecord.Event.WEBHOOK,
        "added webhook "
            + issued.id()
            + ", to "
            + target.getHost()
            + (site.isEmpty() ? "" : ", for the site " + site));
    return issued;
  }

  /**
   * In the writers' turn, or a change that is under way would fail on the message that it queues.
   */
  public void remove(Actor actor, long id) {
    Hook hook = get(actor, id);
    store.inTurn(sql -> sql.execute("delete from $ns.webhook where id = ?", id));
    record.add(
        actor,
        AccessRecord.Event.WEBHOOK,
        "removed webhook " + id + ", to " + URI.create(hook.url()).getHost());
  }

  /** One that is holding up the others first, and then the newest. */
  public ListPage<Delivery> deliveries(Actor actor, long id, int offset, int limit) {
    get(actor, id);
    return new ListPage<>(
        store
            .database()
            .list(
                row ->
                    new Delivery(
                        row.getLong(1),
                        row.getString(2),
                        row.getLong(3),
                        row.getTimestamp(4).toInstant(),
                        row.getString(5),
                        row.getInt(6),
                        row.getString(5).equals("waiting") ? row.getTimestamp(7).toInstant() : null,
                        row.getString(8)),
                "select id, type, subject, at, state, attempts, due, outcome from"
                    + " $ns.webhook_delivery where webhook = ? order by state = 'waiting' and"
                    + " attempts > 0 desc, id desc offset ? limit ?",
                id,
                offset,
                limit),
        offset,
        limit,
        store
            .database()
            .first(
                row -> row.getInt(1),
                "select count(*) from $ns.webhook_delivery where webhook = ?",
                id)
            .orElseThrow());
  }

  /** Queues a test message. */
  public void test(Actor actor, long id) {
    get(actor, id);
    store
        .database()
        .execute(
            "insert into $ns.webhook_delivery (webhook, type, subject) values (?, ?, 0)",
            id,
            Messages.TEST);
    hurry(id);
  }

  /**
   * Queues a message again under the same id, or if it is still waiting, ends the pause before the
   * next attempt.
   */
  public void resend(Actor actor, long id, long delivery) {
    if (!stateOf(actor, id, delivery).equals("waiting")) {
      store
          .database()
          .execute(
              "insert into $ns.webhook_delivery (webhook, message, type, subject, at) select"
                  + " webhook, message, type, subject, at from $ns.webhook_delivery where id = ?",
              delivery);
    }
    hurry(id);
  }

  /** Gives up on a message that the receiver will not take, so that the later ones can go. */
  public void skip(Actor actor, long id, long delivery) {
    stateOf(actor, id, delivery);
    if (store
            .database()
            .execute(
                "update $ns.webhook_delivery set state = 'skipped' where id = ? and state ="
                    + " 'waiting'",
                delivery)
        > 0) {
      record.add(
          actor, AccessRecord.Event.WEBHOOK, "skipped delivery " + delivery + " of webhook " + id);
    }
  }

  private String stateOf(Actor actor, long id, long delivery) {
    get(actor, id);
    return store
        .database()
        .first(
            row -> row.getString(1),
            "select state from $ns.webhook_delivery where webhook = ? and id = ?",
            id,
            delivery)
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.Why.NOT_FOUND, "Webhook " + id + " has no delivery " + delivery));
  }

  private void hurry(long id) {
    store.database().execute("update $ns.webhook_delivery set due = now() where id = " + HEAD, id);
  }
}
