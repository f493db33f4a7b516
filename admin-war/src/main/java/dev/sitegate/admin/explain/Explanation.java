package dev.sitegate.admin.explain;

import dev.sitegate.model.Status;
import dev.sitegate.text.Text;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What some nodes do with a URL. A part that does not apply is null.
 *
 * @param nodes empty if no live node has reported its routes
 * @param webapp the context path
 * @param feature the strictest of the features that the request belongs to
 * @param why why the feature, or else the app, has its status
 * @param path the path that the application serves, once a mount has taken the site's part off
 * @param file the file that is sent or rendered
 */
public record Explanation(
    List<String> nodes,
    Outcome outcome,
    String summary,
    @Nullable String webapp,
    @Nullable String route,
    @Nullable String site,
    @Nullable String app,
    @Nullable String feature,
    @Nullable Status status,
    @Nullable String why,
    @Nullable SetBy setBy,
    @Nullable String path,
    @Nullable ServedFile file) {

  /** What a visitor without a bypass gets. */
  public enum Outcome {
    PASSED,
    CURTAINED,
    REFUSED,
    UNGATED;

    @Override
    public String toString() {
      return Text.word(this);
    }
  }

  /** The revision that last changed the status which decides. */
  public record SetBy(long revision, Instant at, String author, String reason) {
    @Override
    public String toString() {
      return "%s at %s, in revision %s%s"
          .formatted(
              author,
              at.truncatedTo(ChronoUnit.SECONDS),
              revision,
              reason.isEmpty() ? "" : ": " + reason);
    }
  }

  /** Where a file comes from. */
  public enum Source {
    SITE,
    GROUP,
    FOLDER,
    APPLICATION,
    BUILT_IN,
    UNKNOWN;

    @Override
    public String toString() {
      return Text.word(this);
    }
  }

  /** A file, with a phrase for people. */
  public record ServedFile(Source source, String path, String description) {}

  /** An answer that names no site. */
  static Explanation without(
      Outcome outcome, String summary, @Nullable String webapp, @Nullable String route) {
    return new Explanation(
        List.of(), outcome, summary, webapp, route, null, null, null, null, null, null, null, null);
  }

  Explanation on(List<String> names) {
    return new Explanation(
        names, outcome, summary, webapp, route, site, app, feature, status, why, setBy, path, file);
  }
}
