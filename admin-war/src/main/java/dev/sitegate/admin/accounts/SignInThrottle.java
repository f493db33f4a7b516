package dev.sitegate.admin.accounts;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.secrets.Digests;
import dev.sitegate.store.Sql;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Limits the guessing of passwords. It counts in the database: across replicas, and in no memory.
 */
final class SignInThrottle {
  private static final Duration SPELL = Duration.ofMinutes(15);
  private static final int MOST_FOR_NAME_AT_ADDRESS = 5;
  private static final int MOST_FOR_ADDRESS = 50;

  /** Well above the first, so that a stranger cannot easily lock somebody out. */
  private static final int MOST_FOR_NAME = 100;

  private static final int LANES = 8;

  /** Each holds one of the container's threads. */
  private static final int MOST_WAITING = 64;

  private static final int WAIT_SECONDS = 20;

  private final CatalogStore store;

  /** A name's attempts wait for each other, or those that are under way would count against it. */
  private final List<Semaphore> lanes =
      Stream.generate(() -> new Semaphore(1, true)).limit(LANES).toList();

  private final Semaphore waiting = new Semaphore(MOST_WAITING);

  SignInThrottle(CatalogStore store) {
    this.store = store;
  }

  /**
   * Runs a check that gives null for a wrong guess. The attempt is counted before it runs, so that
   * guesses in parallel gain nothing, and names that do not exist count like those that do. Only a
   * wrong guess stays counted.
   */
  <T> T attempt(String name, String address, Supplier<@Nullable T> check) {
    if (!waiting.tryAcquire()) {
      throw Passwords.busy();
    }
    try {
      Semaphore lane = lanes.get(Math.floorMod(name.hashCode(), LANES));
      return Passwords.holding(lane, WAIT_SECONDS, () -> counted(name, address, check));
    } finally {
      waiting.release();
    }
  }

  private <T> T counted(String name, String address, Supplier<@Nullable T> check) {
    String atAddress = Digests.sha256("address " + address);
    String both = Digests.sha256("both " + address + " " + name);
    String forName = digestOf(name);
    boolean allowed =
        store
            .database()
            .run(
                sql -> {
                  sql.execute(
                      "delete from $ns.sign_in_attempt where since < ?", store.now().minus(SPELL));
                  int fromAddress = count(sql, atAddress, null);
                  int ofBoth = count(sql, both, forName);
                  int ofName = count(sql, forName, forName);
                  return fromAddress <= MOST_FOR_ADDRESS
                      && ofBoth <= MOST_FOR_NAME_AT_ADDRESS
                      && ofName <= MOST_FOR_NAME;
                });
    T result;
    try {
      if (!allowed) {
        throw new Refusal(
            Refusal.Why.TOO_OFTEN, "Too many failed sign-ins. Try again in 15 minutes.");
      }
      result = check.get();
    } catch (Refusal unchecked) {
      takeBack(atAddress, both, forName);
      throw unchecked;
    }
    if (result == null) {
      throw new Refusal(Refusal.Why.NOT_SIGNED_IN, "The name or the password is wrong.");
    }
    store.database().execute("delete from $ns.sign_in_attempt where subject = ?", both);
    takeBack(atAddress, forName);
    return result;
  }

  /** One at a time, since two statements that lock the same rows in another order can deadlock. */
  private void takeBack(String... subjects) {
    for (String subject : subjects) {
      store
          .database()
          .execute(
              "update $ns.sign_in_attempt set count = count - 1 where subject = ? and count > 0",
              subject);
      store
          .database()
          .execute("delete from $ns.sign_in_attempt where subject = ? and count = 0", subject);
    }
  }

  private static String digestOf(String name) {
    return Digests.sha256("name " + name);
  }

  /** The guesses at a password that has been replaced no longer count against its name. */
  static void forget(Sql sql, String name) throws SQLException {
    sql.execute(
        "delete from $ns.sign_in_attempt where subject in (select subject from $ns.sign_in_attempt"
            + " where name = ? for update skip locked)",
        digestOf(name));
  }

  private int count(Sql sql, String subject, @Nullable String ofName) throws SQLException {
    return sql.first(
            row -> row.getInt(1),
            "insert into $ns.sign_in_attempt as a values (?, 1, ?, ?) on conflict (subject) do"
                + " update set count = a.count + 1 returning count",
            subject,
            store.now(),
            ofName)
        .orElseThrow();
  }
}
