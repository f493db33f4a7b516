package dev.sitegate.admin.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.json.Json;
import dev.sitegate.model.Change;
import dev.sitegate.model.Column;
import dev.sitegate.secrets.Digests;
import java.security.MessageDigest;
import java.util.Arrays;

/** Binds a change to what its dry run has shown, so that a confirmation does nothing else. */
public final class Expectation {
  /** The change would now do something else. Nothing was changed. */
  public static final class Overtaken extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Overtaken() {
      super("This is no longer what was shown", null, false, false);
    }
  }

  private Expectation() {}

  /**
   * A digest of its changes and of what they open. A secret is sealed anew each time, so only its
   * place counts.
   */
  public static String of(Result trial, Openings openings) {
    MessageDigest digest = Digests.sha256();
    for (Change change : trial.changes()) {
      Object after = Column.SEALED.isSet(change.after()) ? "sealed" : Json.sorted(change.after());
      digest.update(
          Json.write(
                  Arrays.asList(
                      change.key().toString(),
                      change.key().name(),
                      Json.sorted(change.before()),
                      after))
              .getBytes(UTF_8));
    }
    return Digests.hex(digest.digest()) + Integer.toHexString(openings.digest());
  }

  /**
   * The actor, whose write throws {@link Overtaken} unless it has this digest. An empty one binds
   * nothing.
   */
  public static Actor bind(Actor actor, String digest) {
    return digest.isEmpty()
        ? actor
        : actor.expecting(
            draft -> {
              Result trial = Result.ofTrial(draft);
              if (!of(trial, new Openings(trial)).equals(digest)) {
                throw new Overtaken();
              }
            });
  }
}
