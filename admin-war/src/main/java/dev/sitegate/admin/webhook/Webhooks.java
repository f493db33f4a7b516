package dev.sitegate.admin.webhook;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.accounts.AccessRecord;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.input.InvalidInputException;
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
  private static final String HEAD =
      "(select min(id) from $ns.webhook_delivery where webhook = ? and state = 'waiting')";

  /**
   * A receiver.
   *
   * @param site empty for every site
   * @param problem why its oldest waiting message has not arrived, or why it gets no more, or empty
   * @param hasEnded whether its site has been removed, and its last message has gone out
   */
  public record Hook(
      long id,
      String url,
      @JsonInclude(NON_EMPTY) String site,
      Instant created,
      int waiting,
      @JsonInclude(NON_EMPTY) String problem,
      @JsonIgnore boolean hasEnded) {}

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
    return store
        .database()
        .list(
            row ->
                new Hook(
                    row.getLong(1),
                    row.getString(2),
                    row.getString(3),
                    row.getTimestamp(4).toInstant(),
                    row.getInt(5),
                    row.getString(6),
                    row.getBoolean(7)),
            """
            select w.id, url, site, created, count(d.id), coalesce((array_agg(outcome order by d.id))[1],
              case when ended is null then '' else ? end), ended is not null and count(d.id) = 0
            from $ns.webhook w left join $ns.webhook_delivery d on d.webhook = w.id and state = 'waiting' group by w.id order by w.id
            """,
            ENDED);
  }

  public Hook get(Actor actor, long id) {
    return list(actor).stream()
        .filter(hook -> hook.id() == id)
        .findFirst()
        .orElseThrow(() -> unknown(id));
  }

  /** With a site, it gets only the changes that reach that. */
  public Issued add(Actor actor, String url, String site) {
    actor.require(Role.ADMIN);
    URI target =
        InvalidInputException.at(
            "url", () -> new Destinations(InetAddress::getAllByName).check(url));
    if (!site.isEmpty()) {
      InvalidInputException.at("site", () -> CatalogStore.site(actor, store.read(), site));
    }
    if (list(actor).size() >= MOST) {
      throw new InvalidInputException("url", "there would be more than the limit of 100 webhooks");
    }
    Issued issued =
        store.inTurn(
            sql -> {
              long id =
                  sql.first(
                          row -> row.getLong(1),
                          "insert into $ns.webhook (url, site, plain) values (?, ?, '')"
                              + " returning id",
                          target.toASCIIString(),
                          site)
                      .orElseThrow();
              return new Issued(
                  id,
                  target.toASCIIString(),
                  new SigningSecrets(store).create(sql, id, store.read()));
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
