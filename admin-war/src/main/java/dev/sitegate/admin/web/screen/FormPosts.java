package dev.sitegate.admin.web.screen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.log.Log;
import dev.sitegate.secrets.Digests;
import dev.sitegate.store.StoreException;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Makes a form that is posted twice, by a double click or a reload, act once. The second post gets
 * the answer of the first. It keeps them in the database, since each may reach another replica.
 */
public final class FormPosts {
  /** The field that tells one drawing of a form from the next. */
  public static final String FIELD = "drawn";

  private static final Duration PAUSE = Duration.ofMillis(50);
  private static final int MOST_PAUSES = 600;

  /** Where a post has led. Its location is null while it is under way. */
  private record Outcome(@Nullable String location, @Nullable String flash) {}

  private final CatalogStore store;

  public FormPosts(CatalogStore store) {
    this.store = store;
  }

  /**
   * For a post that is answered with a secret and no redirect: where its repetition leads, and what
   * it is told.
   */
  public static void ifRepeated(Exchange exchange, String message, String path) {
    exchange
        .request()
        .setAttribute(
            Outcome.class.getName(),
            new Outcome(exchange.base() + path, new Flash(message, List.of(), 0).encoded()));
  }

  public Endpoint.Handler once(Endpoint.Handler action) {
    return exchange -> {
      String digest = exchange.form().has(FIELD) ? digestOf(exchange) : "";
      if (digest.isEmpty()) {
        action.handle(exchange);
      } else if (claim(exchange, digest)) {
        try {
          action.handle(exchange);
        } finally {
          settle(exchange, digest);
        }
      }
    };
  }

  /** Another button or other input makes it another post. */
  private static String digestOf(Exchange exchange) throws IOException {
    MessageDigest digest = Digests.sha256();
    digest.update((exchange.path() + exchange.query() + " " + exchange.form()).getBytes(UTF_8));
    for (Part part :
        exchange.header("Content-Type").startsWith("multipart/")
            ? exchange.parts()
            : List.<Part>of()) {
      try (InputStream in = new DigestInputStream(part.getInputStream(), digest)) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
    return Digests.hex(digest.digest());
  }

  /** False if it has answered the request. The claim of an admin that has died lapses. */
  private boolean claim(Exchange exchange, String digest) {
    for (int pauses = 0; pauses < MOST_PAUSES; pauses++) {
      if (store
              .database()
              .execute(
                  "insert into $ns.form_post as p (digest) values (?) on conflict (digest) do"
                      + " update set at = now() where p.location is null and p.at < now() -"
                      + " interval '10 minutes'",
                  digest)
          == 1) {
        return true;
      }
      Outcome first =
          store
              .database()
              .first(
                  row -> new Outcome(row.getString(1), row.getString(2)),
                  "select location, flash from $ns.form_post where digest = ?",
                  digest)
              .orElse(null);
      if (first != null && first.location() != null) {
        Cookies.set(exchange, Cookies.FLASH, requireNonNullElse(first.flash(), ""));
        exchange.redirect(first.location().substring(exchange.base().length()));
        return false;
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
    throw new Refusal(
        Refusal.Why.BUSY,
        "This form has been sent already, and that is still under way. Look at the history before"
            + " you send it anew.");
  }

  /** A post that has only drawn a page has changed nothing, and so may be repeated. */
  private void settle(Exchange exchange, String digest) {
    Outcome outcome =
        exchange.request().getAttribute(Outcome.class.getName()) instanceof Outcome told
            ? told
            : new Outcome(
                exchange.response().getHeader("Location"),
                (String) exchange.request().getAttribute(Cookies.FLASH));
    try {
      store
          .database()
          .execute(
              "delete from $ns.form_post where at < now() - interval '1 day' or (digest = ? and ?)",
              digest,
              outcome.location() == null);
      store
          .database()
          .execute(
              "update $ns.form_post set location = ?, flash = ? where digest = ?",
              outcome.location(),
              outcome.flash(),
              digest);
    } catch (StoreException e) {
      // The post itself is done, and its answer must say so.
      Log.warn("A form's outcome could not be kept: " + e.getMessage());
    }
  }
}
