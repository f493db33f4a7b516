package dev.sitegate.admin.accounts;

import com.nulabinc.zxcvbn.Zxcvbn;
import com.password4j.Argon2Function;
import com.password4j.BcryptFunction;
import com.password4j.types.Argon2;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.secrets.Digests;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Hashes and checks passwords. Each hash takes 19 MiB, so only a few run at once. */
public final class Passwords {
  /** OWASP's first choice. */
  private static final Argon2Function ARGON2 =
      Argon2Function.getInstance(19 * 1024, 2, 1, 32, Argon2.ID);

  private static final String CURRENT = "$argon2id$v=19$m=19456,t=2,p=1$";
  private static final Pattern BCRYPT =
      Pattern.compile("\\$2[aby]\\$(0[4-9]|1[0-6])\\$[./A-Za-z0-9]{53}");
  private static final int SHORTEST = 12;
  private static final int LONGEST = 1024;
  private static final int WAIT_SECONDS = 5;

  /** The time to judge a password grows fast with its length. */
  private static final int JUDGED = 64;

  private final Semaphore turns = new Semaphore(2, true);

  /** The hash of a new password. */
  String hashNew(String password) {
    if (password.codePointCount(0, password.length()) < SHORTEST || password.length() > LONGEST) {
      throw new InvalidInputException(
          "password", "must have from " + SHORTEST + " to 1,024 characters");
    }
    return hash(password);
  }

  /** Refuses a password that is among the first million that anybody would try. */
  public static void refuseGuessable(String password, String name) {
    String start = password.substring(0, Math.min(password.length(), JUDGED));
    if (password.length() >= SHORTEST
        && new Zxcvbn().measure(start, List.of(name, "sitegate")).getScore() < 2) {
      throw new InvalidInputException(
          "password",
          "is too easy to guess; try a few words that have nothing to do with each other");
    }
  }

  String hash(String password) {
    return inTurn(() -> ARGON2.hash(password, Digests.randomToken(16)).getResult());
  }

  boolean isCurrent(String hash) {
    return hash.startsWith(CURRENT);
  }

  /**
   * Whatever is stored, or nothing, one Argon2 hash is computed: the time must not tell names
   * apart.
   */
  boolean matches(String password, @Nullable String hash) {
    if (password.isEmpty() || password.length() > LONGEST) {
      return false;
    }
    return inTurn(
        () -> {
          if (hash != null
              && hash.matches(Pattern.quote(CURRENT) + "[A-Za-z0-9+/]+\\$[A-Za-z0-9+/]{43}")) {
            return ARGON2.check(password, hash);
          }
          ARGON2.hash(password, "a salt that opens nothing");
          if (hash == null || !BCRYPT.matcher(hash).matches()) {
            return false;
          }
          // For $2a$ password4j copies an old bug with non-ASCII letters, which pgcrypto does not
          // have.
          String modern = "$2b$" + hash.substring(4);
          return BcryptFunction.getInstanceFromHash(modern).check(password, modern);
        });
  }

  private <T> T inTurn(Supplier<T> work) {
    return holding(turns, WAIT_SECONDS, work);
  }

  /** Runs work under a permit, or refuses if none comes in time. */
  static <T> T holding(Semaphore permits, int seconds, Supplier<T> work) {
    try {
      if (permits.tryAcquire(seconds, TimeUnit.SECONDS)) {
        try {
          return work.get();
        } finally {
          permits.release();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw busy();
  }

  static Refusal busy() {
    return new Refusal(
        Refusal.Why.CROWDED, "Too many sign-ins are under way. Try again in a moment.");
  }
}
