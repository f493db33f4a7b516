package dev.sitegate.admin.webhook;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.admin.attention.Alerts;
import dev.sitegate.admin.attention.Attention;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.traffic.TrafficReports;
import dev.sitegate.admin.traffic.Usages;
import dev.sitegate.store.StoreException;
import dev.sitegate.store.Threads;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.lang.System.Logger;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sends the webhook messages that wait in the database. One thread polls for them, and starts a
 * sender thread for each receiver that has any. Messages arrive in order, because only a receiver's
 * oldest message is ever taken, and by one admin at a time. Another thread has the {@link Alerts}
 * look for trouble each second.
 *
 * <p>The senders share one {@link Poster}. This object's lock guards its creation and closing.
 */
public final class Courier implements AutoCloseable {
  private static final Logger LOG = System.getLogger("dev.sitegate.admin");
  private static final long POLL_MILLIS = 500;
  private static final long LONGEST_PAUSE_SECONDS = 300;

  /** After so long, a message that a dead admin had taken is free again. */
  private static final Duration LEASE = Poster.PATIENCE.multipliedBy(2);

  private static final String TAKE =
      """
      update $ns.webhook_delivery d set taken = now() + make_interval(secs => ?), attempts = attempts + 1
      from $ns.webhook w
      where ? in (0, w.id) and d.id = (select min(id) from $ns.webhook_delivery where webhook = w.id and state = 'waiting')
        and state = 'waiting' and due <= now() and coalesce(taken, now()) <= now()
      returning d.id, w.id, url, site, message, type, subject, at, attempts, format
      """;

  private record Taken(
      long id,
      long webhook,
      String url,
      String site,
      String message,
      String type,
      long subject,
      Instant at,
      int attempts,
      BodyFormat format) {}

  private final CatalogStore store;
  private final Messages messages;
  private final Threads threads = Threads.named("sitegate-webhooks");
  private final ScheduledExecutorService poller = threads.single();
  private final ScheduledExecutorService timer = threads.single();
  private final ScheduledExecutorService lookout = threads.single();
  private final ExecutorService senders = Executors.newCachedThreadPool(threads);

  @GuardedBy("this")
  private @Nullable Poster poster;

  /** The lookout's own. */
  private long nextLook = System.nanoTime();

  /** Starts. {@code adminUrl} is for the links in messages, and may be empty. */
  @SuppressWarnings("FutureReturnValueIgnored") // They go on until it is closed.
  public Courier(CatalogStore store, String adminUrl) {
    this.store = store;
    this.messages = new Messages(store, adminUrl);
    poller.scheduleWithFixedDelay(
        () -> quietly(this::poll), POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
    Alerts alerts = new Alerts(store, new Attention(store, new Usages(store)));
    lookout.scheduleWithFixedDelay(() -> quietly(() -> look(alerts)), 1, 1, TimeUnit.SECONDS);
    poller.scheduleWithFixedDelay(() -> quietly(this::prune), 1, 60, TimeUnit.MINUTES);
  }

  private static void quietly(Runnable work) {
    try {
      work.run();
    } catch (StoreException | RejectedExecutionException e) {
      // Each request tells of a database that is away or not yet migrated. What was taken is freed
      // by its lease.
    } catch (RuntimeException e) {
      LOG.log(Logger.Level.ERROR, "Webhooks could not be delivered", e);
    }
  }

  /**
   * Where there are so many nodes and sites that a look takes long, they take a tenth of the time.
   */
  private void look(Alerts alerts) {
    long start = System.nanoTime();
    if (start - nextLook >= 0) {
      TrafficReports.unlessLocked(alerts::review);
      nextLook = start + 10 * (System.nanoTime() - start);
    }
  }

  private void prune() {
    store
        .database()
        .execute(
            "delete from $ns.webhook_delivery where state <> 'waiting' and at < now() - interval"
                + " '30 days'");
    store
        .database()
        .execute(
            "delete from $ns.alert_message where at < now() - interval '1 day' and id not in"
                + " (select subject from $ns.webhook_delivery where type like 'site.%' or type like"
                + " 'node.%')");
  }

  private void poll() {
    take(0).forEach(first -> senders.execute(() -> quietly(() -> deliverFrom(first))));
  }

  private List<Taken> take(long webhook) {
    return store
        .database()
        .list(
            row ->
                new Taken(
                    row.getLong(1),
                    row.getLong(2),
                    row.getString(3),
                    row.getString(4),
                    row.getString(5),
                    row.getString(6),
                    row.getLong(7),
                    row.getTimestamp(8).toInstant(),
                    row.getInt(9),
                    BodyFormat.parse(row.getString(10))),
            TAKE,
            LEASE.toSeconds(),
            webhook);
  }

  private void deliverFrom(Taken first) {
    for (Taken next = first;
        next != null;
        next =
            senders.isShutdown() ? null : take(first.webhook()).stream().findFirst().orElse(null)) {
      deliver(next);
    }
  }

  private void deliver(Taken delivery) {
    try {
      Optional<Message> message =
          messages.of(delivery.type(), delivery.subject(), delivery.at(), delivery.site());
      if (message.isEmpty()) {
        store.database().execute("delete from $ns.webhook_delivery where id = ?", delivery.id());
        return;
      }
      String secret =
          store.database().run(sql -> new SigningSecrets(store).open(sql, delivery.webhook()));
      Reply reply =
          poster()
              .post(
                  delivery.url(),
                  secret,
                  "msg_" + delivery.message(),
                  store.now(),
                  delivery.format().write(message.get()));
      if (reply.isGone()) {
        end(delivery, reply);
      } else {
        finish(delivery, reply.hasArrived(), reply.toString(), reply.pause());
      }
    } catch (StoreException away) {
      throw away;
    } catch (IOException | RuntimeException | Error e) {
      finish(delivery, false, Text.oneLine(Text.cause(e)), Duration.ZERO);
    }
  }

  /** In the writers' turn, so that no change is queuing a message meanwhile. */
  private void end(Taken delivery, Reply reply) {
    LOG.log(
        Logger.Level.WARNING,
        "Webhook " + delivery.webhook() + " has ended, because its receiver answered " + reply);
    store.inTurn(
        sql -> {
          sql.execute(
              "update $ns.webhook set gone = true, ended = coalesce(ended, now()) where id = ?",
              delivery.webhook());
          return sql.execute(
              "update $ns.webhook_delivery set state = 'skipped', taken = null, outcome = case id"
                  + " when ? then ? else outcome end where webhook = ? and state = 'waiting'",
              delivery.id(),
              reply.toString(),
              delivery.webhook());
        });
  }

  private void finish(Taken delivery, boolean arrived, String outcome, Duration asked) {
    if (!arrived && delivery.attempts() == 1) {
      LOG.log(
          Logger.Level.WARNING,
          "Webhook " + delivery.webhook() + " failed, and will be tried again: " + outcome);
    }
    store
        .database()
        .execute(
            "update $ns.webhook_delivery set state = case when ? then 'delivered' else state end,"
                + " outcome = ?, taken = null, due = now() + make_interval(secs => ?) where id = ?"
                + " and attempts = ?",
            arrived,
            outcome,
            Math.max(
                asked.toSeconds(),
                (long) Math.min(LONGEST_PAUSE_SECONDS, Math.pow(2, delivery.attempts()))),
            delivery.id(),
            delivery.attempts());
  }

  /** Made at its first use, so that an admin without webhooks loads no HTTP client. */
  private synchronized Poster poster() {
    poster =
        poster != null ? poster : new Poster(new Destinations(InetAddress::getAllByName), timer);
    return poster;
  }

  /** A message that is under way gets a moment to arrive, and is otherwise sent again later. */
  @Override
  public void close() {
    poller.shutdown();
    lookout.shutdown();
    senders.shutdown();
    try {
      senders.awaitTermination(2, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    synchronized (this) {
      Optional.ofNullable(poster).ifPresent(Poster::close);
    }
    timer.shutdownNow();
    threads.awaitEnd();
  }
}
