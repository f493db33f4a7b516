package dev.sitegate.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import dev.sitegate.json.JsonObject;
import dev.sitegate.log.Log;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.CatalogDigest;
import dev.sitegate.secrets.Digests;
import dev.sitegate.settings.schema.Capability;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.store.Author;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a node tells the admin about itself. It holds no secret. */
public final class NodeReport {
  private static final int MOST_PROBLEMS = 50;
  private static final String SET_UP = "set-up";

  private final String id = Digests.randomToken(12);
  private final Instant started = Instant.now();
  private final String version = version();
  private final String name;
  private final Declarations declarations;
  private final Map<String, List<String>> problems = new ConcurrentSkipListMap<>();
  private final Map<String, String> notices = new ConcurrentSkipListMap<>();
  private final Map<String, Object> details = new ConcurrentSkipListMap<>();
  private final Map<String, Object> webapps = new ConcurrentSkipListMap<>();
  private final Map<String, Object> appPaths = new ConcurrentSkipListMap<>();
  private final AtomicInteger edition = new AtomicInteger();

  NodeReport(String name, Declarations declarations) {
    this.name = name;
    this.declarations = declarations;
  }

  /** The version of Sitegate. */
  public static String version() {
    try (InputStream in = NodeReport.class.getResourceAsStream("version.txt")) {
      return new String(requireNonNull(in).readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String id() {
    return id;
  }

  /** This node as the history names it. */
  Author author() {
    return new Author("node:" + name, "");
  }

  /** Rises whenever there is something new to tell. */
  int edition() {
    return edition.get();
  }

  /** Replaces the problems under a topic, and logs those that are new. */
  public void setProblems(String topic, List<String> found) {
    List<String> shown = new ArrayList<>(found.subList(0, Math.min(found.size(), MOST_PROBLEMS)));
    if (found.size() > MOST_PROBLEMS) {
      shown.add("... and " + Text.count(found.size() - MOST_PROBLEMS, "more problem"));
    }
    List<String> before =
        requireNonNullElse(
            shown.isEmpty() ? problems.remove(topic) : problems.put(topic, shown), List.of());
    if (!before.equals(shown)) {
      edition.incrementAndGet();
      shown.stream()
          .filter(problem -> !before.contains(problem))
          .forEach(problem -> Log.warn(problem));
    }
  }

  /** Adds a fault in the set-up that stays as long as the node runs, and logs it if it is new. */
  public void warn(String problem) {
    warn(problem, true);
  }

  /** Like {@link #warn}, for a fault that the log has been told of already. */
  public void keep(String problem) {
    warn(problem, false);
  }

  /** The lock keeps two warnings from replacing each other in the list. */
  private synchronized void warn(String problem, boolean log) {
    List<String> known = problems.getOrDefault(SET_UP, List.of());
    if (known.size() < MOST_PROBLEMS && !known.contains(problem)) {
      problems.put(SET_UP, Stream.concat(known.stream(), Stream.of(problem)).collect(toList()));
      edition.incrementAndGet();
      if (log) {
        Log.warn(problem);
      }
    }
  }

  /** Sets or removes what is worth knowing under a topic. It is no fault, and sets off no alert. */
  public void setNotice(String topic, @Nullable String notice) {
    if (!Objects.equals(
        notice, notice == null ? notices.remove(topic) : notices.put(topic, notice))) {
      edition.incrementAndGet();
      if (notice != null) {
        Log.info(notice);
      }
    }
  }

  /** Adds or replaces a member of the report, given as JSON. */
  public void setDetail(String member, Object json) {
    if (!json.equals(details.put(member, json))) {
      edition.incrementAndGet();
    }
  }

  /** Adds or replaces the description of a gated webapp, given as JSON. Null removes it. */
  public void setWebapp(String key, @Nullable Object json) {
    if (!Objects.equals(json, json == null ? webapps.remove(key) : webapps.put(key, json))) {
      edition.incrementAndGet();
    }
  }

  /** Adds or replaces what is known of an app's own paths, given as JSON. */
  public void setApp(String app, Object json) {
    if (!json.equals(appPaths.put(app, json))) {
      edition.incrementAndGet();
    }
  }

  /**
   * Replaces the list of running requests. Unless it is urgent, it waits for the next regular
   * report.
   */
  void setRunning(List<Map<String, Object>> pairs, boolean urgent) {
    if (!pairs.equals(details.put("running", pairs)) && urgent) {
      edition.incrementAndGet();
    }
  }

  /** For the doctor to compare. But for the first, it can wait for the next regular report. */
  void setDigest(Catalog catalog) {
    if (details.put("digest", CatalogDigest.label(catalog) + catalog.digest()) == null) {
      edition.incrementAndGet();
    }
  }

  public List<String> problems() {
    return problems.values().stream().flatMap(List::stream).distinct().collect(toList());
  }

  Map<String, Object> describe(View view, boolean pushWorks) {
    Map<String, String> pinned = new TreeMap<>();
    declarations
        .schemas()
        .forEach(
            (app, schema) ->
                declarations
                    .pins(app)
                    .forEach(
                        (name, value) -> {
                          Field field = requireNonNull(schema.fields().get(name));
                          pinned.put(
                              field.toString(),
                              field.isSecret() ? "(secret)" : field.type().toText(value));
                        }));
    return new JsonObject()
        .with("name", name)
        .with("version", version)
        .with("started", started)
        .with("revision", view.catalog().revision().number())
        .with("push", pushWorks)
        .with("apps", declarations.apps())
        .with(
            "features",
            Arrays.stream(Capability.values()).map(Capability::toString).collect(toList()))
        .with("pinned", pinned)
        .with("problems", problems())
        .with("notices", notices.values().stream().limit(MOST_PROBLEMS).collect(toList()))
        .with("webapps", List.copyOf(webapps.values()))
        .with("appPaths", appPaths)
        .withAll(details);
  }
}
