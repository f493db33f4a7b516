package dev.sitegate.admin.accounts;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.secrets.Digests;
import dev.sitegate.store.Sql;
import java.sql.SQLException;
import java.time.Duration;
import java.util.function.Supplier;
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

  private final CatalogStore store;

  SignInThrottle(CatalogStore store) {
    this.store = store;
  }

  /**
   * Runs a check that gives null for a wrong guess. The attempt is counted before it runs, so that
   * guesses in parallel gain nothing, and names that do not exist count like those that do.
   */
  <T> T attempt(String name, String address, Supplier<@Nullable T> check) {
    String atAddress = Digests.sha256("address " + address);
    String both = Digests.sha256("both " + address + " " + name);
    String forName = Digests.sha256("name " + name);
    boolean allowed =
        store
            .database()
            .run(
                sql -> {
                  sql.execute(
                      "delete from $ns.sign_in_attempt where since < ?", store.now().minus(SPELL));
                  return count(sql, atAddress) <= MOST_FOR_ADDRESS
                      && count(sql, both) <= MOST_FOR_NAME_AT_ADDRESS
                      && count(sql, forName) <= MOST_FOR_NAME;
                });
    if (!allowed) {
      throw new Refusal(
          Refusal.Why.TOO_OFTEN, "Too many failed sign-ins. Try again in 15 minutes.");
    }
    T result = check.get();
    if (result == null) {
      throw new Refusal(Refusal.Why.NOT_SIGNED_IN, "The name or the password is wrong.");
    }
    store
        .database()
        .run(
            sql -> {
              sql.execute("delete from $ns.sign_in_attempt where subject = ?", both);
              return sql.execute(
                  "update $ns.sign_in_attempt set count = count - 1 where subject in (?, ?)",
                  atAddress,
                  forName);
            });
    return result;
  }

  private int count(Sql sql, String subject) throws SQLException {
    return sql.first(
            row -> row.getInt(1),
            "insert into $ns.sign_in_attempt as a values (?, 1, ?) on conflict (subject) do update"
                + " set count = a.count + 1 returning count",
            subject,
            store.now())
        .orElseThrow();
  }
}
