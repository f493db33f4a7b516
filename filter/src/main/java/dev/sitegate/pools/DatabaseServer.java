package dev.sitegate.pools;

import static java.util.stream.Collectors.toList;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shares one server's connections among the pools of a node. Each connection takes a place here
 * before it is opened. Places run out at the configured limit, and after the server has said that
 * it is full, somewhat below what we had then. A pool that finds none takes an idle connection's.
 *
 * <p>Only the threads that connect wait here. The pool with the fewest connections is served first.
 * The lock is never held while a pool lets its connections go.
 */
final class DatabaseServer {
  /** How long a connection that has been let go may take to close. */
  private static final long CLOSING_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  /**
   * Others may have left since the server was full, so we allow one more each time that this
   * passes.
   */
  private static final long GROWTH_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** MySQL's and MariaDB's codes for too many connections: of the server, and of a user. */
  private static final int MYSQL_IS_FULL = 1040;

  private static final int MYSQL_USER_IS_FULL = 1203;

  /** One connection's place. It can be given back early, and any number of times. */
  final class Place {
    private final AtomicBoolean held = new AtomicBoolean(true);

    void giveBack() {
      if (held.getAndSet(false)) {
        count(-1);
      }
    }

    /** For a connection that has opened after all, though that may pass the limit. */
    void takeAgain() {
      if (!held.getAndSet(true)) {
        count(1);
      }
    }
  }

  /** A pool, as the server sees it. None of its methods blocks. */
  interface Client {
    Login login();

    int connections();

    /** Whether it has a connection that nobody uses or waits for. */
    boolean hasSpare();

    /** When it was last asked for a connection, by {@link System#nanoTime}. */
    long lastUsed();

    /** Closes its idle connections now, and the others as they come back. */
    void letGo();
  }

  private final int limit;
  private final Set<Client> clients = ConcurrentHashMap.newKeySet();

  @GuardedBy("this")
  private final Deque<Client> queue = new ArrayDeque<>();

  @GuardedBy("this")
  private int taken;

  /** How many places seem safe, by what the server has said. */
  @GuardedBy("this")
  private long safe = Integer.MAX_VALUE;

  @GuardedBy("this")
  private long fullAt = System.nanoTime();

  /** Until then a place is expected to come free, so no further pool need let go. */
  @GuardedBy("this")
  private long expectedUntil = System.nanoTime();

  DatabaseServer(int limit) {
    this.limit = limit;
  }

  void add(Client client) {
    clients.add(client);
  }

  void remove(Client client) {
    clients.remove(client);
  }

  /** Waits for a place for as long as it is wanted. Null if that has ended first. */
  @Nullable Place take(Client asker, BooleanSupplier wanted) throws InterruptedException {
    long since = System.nanoTime();
    synchronized (this) {
      queue.add(asker);
    }
    try {
      while (wanted.getAsBoolean()) {
        Client giver = null;
        synchronized (this) {
          long now = System.nanoTime();
          boolean first =
              asker.equals(Collections.min(queue, Comparator.comparingInt(Client::connections)));
          if (first && taken < Math.min(limit, safe + (now - fullAt) / GROWTH_NANOS)) {
            taken++;
            return new Place();
          }
          if (first && now - expectedUntil >= 0) {
            giver = longestIdle();
            if (giver == null && taken < limit) {
              // Nothing is idle, and only the server knows whether it is still full.
              taken++;
              safe = Math.max(safe, taken - (now - fullAt) / GROWTH_NANOS);
              return new Place();
            }
            giver = giver == null && now - since > CLOSING_NANOS ? largerThan(asker) : giver;
          }
          if (giver == null) {
            wait(10);
            continue;
          }
          expectedUntil = now + CLOSING_NANOS;
        }
        giver.letGo();
      }
      return null;
    } finally {
      synchronized (this) {
        queue.remove(asker);
        notifyAll();
      }
    }
  }

  private @Nullable Client longestIdle() {
    long now = System.nanoTime();
    return clients.stream()
        .filter(Client::hasSpare)
        .min(Comparator.comparingLong(client -> client.lastUsed() - now))
        .orElse(null);
  }

  /** A site whose connections are never idle must not keep another from having any. */
  private @Nullable Client largerThan(Client asker) {
    int own = asker.connections();
    return clients.stream()
        .max(Comparator.comparingInt(Client::connections))
        .filter(largest -> largest.connections() > (own == 0 ? 0 : own + 1))
        .orElse(null);
  }

  private synchronized void count(int places) {
    taken += places;
    expectedUntil = System.nanoTime();
    notifyAll();
  }

  /** Whether all the places that the configuration allows are taken. */
  synchronized boolean isAtLimit() {
    return taken >= limit;
  }

  /** Whether a server has refused a connection only because it has too many. */
  static boolean isFull(SQLException refusal) {
    return "53300".equals(refusal.getSQLState())
        || refusal.getErrorCode() == MYSQL_IS_FULL
        || refusal.getErrorCode() == MYSQL_USER_IS_FULL;
  }

  /**
   * Closes the idle connections that count against the limit which has been met. If that is the
   * whole server's, a tenth is left free from now on, for other nodes and for people.
   */
  void makeRoom(Client asker, SQLException refusal) {
    Login login = asker.login();
    // A limit of the site's own role or database is no reason to close its neighbours' connections.
    boolean ofUser = refusal.getErrorCode() == MYSQL_USER_IS_FULL || names(refusal, login.role());
    if (ofUser || names(refusal, login.database())) {
      clients.stream()
          .filter(
              client -> ofUser && client.hasSpare() && client.login().role().equals(login.role()))
          .forEach(Client::letGo);
      return;
    }
    synchronized (this) {
      safe = Math.max(1, taken * 9L / 10);
      fullAt = System.nanoTime();
    }
    List<Client> givers = clients.stream().filter(Client::hasSpare).collect(toList());
    (givers.isEmpty() ? Stream.ofNullable(largerThan(asker)) : givers.stream())
        .forEach(Client::letGo);
  }

  /** In the quotation marks of whichever language the server speaks. */
  private static boolean names(SQLException refusal, String name) {
    return !name.isEmpty()
        && Pattern.compile("[\"'«»„“]\\h?" + Pattern.quote(name) + "\\h?[\"'«»“”]")
            .matcher(String.valueOf(refusal.getMessage()))
            .find();
  }
}
