package dev.sitegate.pools;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares one server's connections among the pools of a node. Each connection takes a place here
 * before it is opened. Places run out at the configured limit, and after the server has said that
 * it is full, somewhat below what we had then. A pool that finds none takes an idle connection's.
 *
 * <p>Only the threads that connect wait here, in the order of their coming. The lock is never held
 * while a pool lets its connections go.
 */
final class DatabaseServer {
  /** How long a connection that has been let go may take to close. */
  private static final long CLOSING_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  /**
   * Others may have left since the server was full, so we allow one more each time that this
   * passes.
   */
  private static final long GROWTH_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** MySQL's and MariaDB's codes for "too many connections". */
  private static final Set<Integer> MYSQL_IS_FULL = Set.of(1040, 1203);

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
  private final Deque<Thread> queue = new ArrayDeque<>();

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

  /** Waits for a place for as long as it is wanted, and says whether it has taken one. */
  boolean take(Client asker, BooleanSupplier wanted) throws InterruptedException {
    long since = System.nanoTime();
    synchronized (this) {
      queue.add(Thread.currentThread());
    }
    try {
      while (wanted.getAsBoolean()) {
        Client giver = null;
        synchronized (this) {
          long now = System.nanoTime();
          boolean first = Thread.currentThread().equals(queue.peek());
          if (first && taken < Math.min(limit, safe + (now - fullAt) / GROWTH_NANOS)) {
            taken++;
            return true;
          }
          if (first && now - expectedUntil >= 0) {
            giver = longestIdle();
            if (giver == null && taken < limit) {
              // Nothing is idle, and only the server knows whether it is still full.
              taken++;
              safe = Math.max(safe, taken - (now - fullAt) / GROWTH_NANOS);
              return true;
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
      return false;
    } finally {
      synchronized (this) {
        queue.remove(Thread.currentThread());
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

  synchronized void giveBack() {
    taken--;
    expectedUntil = System.nanoTime();
    notifyAll();
  }

  /** Whether all the places that the configuration allows are taken. */
  synchronized boolean isAtLimit() {
    return taken >= limit;
  }

  /** Whether a server has refused a connection only because it has too many. */
  static boolean isFull(SQLException refusal) {
    return "53300".equals(refusal.getSQLState()) || MYSQL_IS_FULL.contains(refusal.getErrorCode());
  }

  /**
   * Closes the idle connections that count against the limit which has been met. If that is the
   * whole server's, a tenth is left free from now on, for other nodes and for people.
   */
  void makeRoom(Client asker, SQLException refusal) {
    String message = String.valueOf(refusal.getMessage());
    if (message.contains("for database")) {
      return;
    }
    boolean ofRole = message.contains("for role \"");
    if (!ofRole) {
      synchronized (this) {
        safe = Math.max(1, taken * 9L / 10);
        fullAt = System.nanoTime();
      }
    }
    clients.stream()
        .filter(
            client ->
                client.hasSpare() && (!ofRole || client.login().user.equals(asker.login().user)))
        .forEach(Client::letGo);
  }
}
