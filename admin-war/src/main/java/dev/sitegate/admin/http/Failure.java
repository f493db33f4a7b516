package dev.sitegate.admin.http;

import static java.lang.System.Logger.Level.WARNING;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Problem;
import dev.sitegate.secrets.SecretException;
import dev.sitegate.settings.SettingException;
import dev.sitegate.settings.UnknownAppException;
import dev.sitegate.settings.UnknownSiteException;
import dev.sitegate.store.StoreException;
import java.lang.System.Logger;
import java.util.List;

/** Why a request failed, in words that are safe to show. */
public record Failure(int status, String message, List<Problem> problems) {
  private static final Logger LOG = System.getLogger("dev.sitegate.admin");

  /** Only those who are signed in learn where the database is and what it said. */
  public static Failure of(Exception cause, boolean signedIn) {
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof Refusal refusal) {
      return new Failure(refusal.why().status(), message, List.of());
    } else if (cause instanceof UnknownSiteException || cause instanceof UnknownAppException) {
      return new Failure(404, message, List.of());
    } else if (cause instanceof InvalidInputException invalid) {
      return new Failure(422, message, invalid.problems());
    } else if (cause instanceof SettingException || cause instanceof SecretException) {
      return new Failure(422, message, List.of());
    } else if (cause instanceof StoreException) {
      LOG.log(WARNING, message);
      return new Failure(
          503,
          signedIn ? message : "The database cannot be reached. The admin's log says why.",
          List.of());
    }
    LOG.log(Logger.Level.ERROR, "A request failed", cause);
    return new Failure(500, "Something went wrong. The admin's log says what.", List.of());
  }

  public String title() {
    return switch (status) {
      case 400 -> "Bad request";
      case 401 -> "Not signed in";
      case 403 -> "Not allowed";
      case 404 -> "Not found";
      case 405 -> "Method not allowed";
      case 409 -> "Conflict";
      case 411 -> "Length required";
      case 412 -> "Changed meanwhile";
      case 413 -> "Too large";
      case 422 -> "Not valid";
      case 429 -> "Too many attempts";
      case 503 -> "Unavailable just now";
      default -> "Internal error";
    };
  }
}
