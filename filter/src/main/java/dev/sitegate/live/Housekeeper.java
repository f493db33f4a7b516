package dev.sitegate.live;

import dev.sitegate.config.ConfigKey;
import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.Draft;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Key;
import dev.sitegate.secrets.SecretException;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.store.CatalogUpdate;
import dev.sitegate.store.StoreException;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Does the slow work that follows each new view, on the chores' thread: it reports the values that
 * cannot be served, writes the copy on disk, publishes the node's schemas and checks its keys.
 */
final class Housekeeper implements Replica.Observer {
  /** After writing the copy, rest for so many times as long, so a big catalog cannot hog a core. */
  private static final int REST_FACTOR = 10;

  private static final long START_NANOS = TimeUnit.SECONDS.toNanos(30);

  private static final long PRUNE_NANOS = TimeUnit.MINUTES.toNanos(10);

  private final long began = System.nanoTime();
  private final Replica replica;
  private final NodeReport report;
  private final @Nullable DiskCopy copy;
  private final FileCache files;
  private final Chores chores;
  private final AtomicBoolean roundDue = new AtomicBoolean();
  private final AtomicBoolean publishDue = new AtomicBoolean();

  /** The chores' thread writes it, and whoever moves the view reads it. */
  private volatile long restMillis;

  private @Nullable View seen;
  private @Nullable View copied;
  private long pruneNanos = began;

  Housekeeper(
      Replica replica, NodeReport report, @Nullable DiskCopy copy, FileCache files, Chores chores) {
    this.files = files;
    this.chores = chores;
    this.replica = replica;
    this.report = report;
    this.copy = copy;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It goes on until the chores stop.
  void start() {
    chores.repeat(this::requestRound);
  }

  @Override
  public void moved(View before, View after, CatalogUpdate step) {
    if (replica.store().publisher().isDueAfter(step)) {
      publishDue.set(true);
    }
    requestRound();
  }

  private void requestRound() {
    if (roundDue.compareAndSet(false, true)) {
      chores.after(restMillis, "round", this::round);
    }
  }

  private void round() {
    roundDue.set(false);
    View view = replica.view();
    if (!view.isLoaded()) {
      return;
    }
    if (!view.equals(seen)) {
      seen = view;
      report.setProblems("values", view.problems());
    }
    long start = System.nanoTime();
    if (copy != null && !isRestartWithCurrentCopy(view)) {
      saveCopy(view);
      tendFiles(view);
      report.setDigest(view.catalog());
    }
    restMillis = 100 + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) * REST_FACTOR;
    publishIfDue(view);
    checkKeys(view);
  }

  /** The copy and the digest can then wait until the container has had the processor to start. */
  private boolean isRestartWithCurrentCopy(View view) {
    return copy != null
        && copied == null
        && System.nanoTime() - began < START_NANOS
        && copy.revision().number() == view.catalog().revision().number();
  }

  private void saveCopy(View view) {
    if (copy == null
        || DiskCopy.isCopy(view.catalog())
        || (view.equals(copied) && copy.isStillThere(view.catalog().revision()))) {
      return;
    }
    Map<String, Schema> published = new HashMap<>();
    view.catalog().apps().forEach((id, app) -> published.put(id, AppSettings.of(app).schema()));
    try {
      copy.write(
          view.catalog(),
          key -> isSecret(published, key) || isSecret(replica.declarations().schemas(), key));
      copied = view;
      report.setProblems("copy", List.of());
    } catch (IOException e) {
      report.setProblems(
          "copy",
          List.of(
              "The copy on disk, "
                  + copy
                  + ", cannot be written: "
                  + TextFiles.reason(e)
                  + ". This node cannot start without its database until you make room there, or"
                  + " set "
                  + ConfigKey.CACHE_DIR));
    }
  }

  private void tendFiles(View view) {
    try {
      if (System.nanoTime() - pruneNanos >= 0) {
        pruneNanos = System.nanoTime() + PRUNE_NANOS;
        files.prune(view.catalog());
        report.setProblems("pruning", List.of());
      }
    } catch (IOException e) {
      report.setProblems(
          "pruning",
          List.of("Stored files that are no longer in use stay on disk: " + TextFiles.reason(e)));
    }
    files.restore(view.catalog());
  }

  private static boolean isSecret(Map<String, Schema> schemas, Key key) {
    Schema schema = schemas.get(key.app());
    Field field = schema == null ? null : schema.fields().get(key.name());
    return field != null && field.isSecret();
  }

  /** Of several threads that call this for one view, only one publishes. */
  void publishIfDue(View view) {
    if (DiskCopy.isCopy(view.catalog()) || !publishDue.getAndSet(false)) {
      return;
    }
    try {
      report.setProblems(
          "schemas",
          replica
              .store()
              .publisher()
              .publish(
                  replica.declarations().apps(),
                  replica.view().catalog(),
                  this::commitDeclarations));
    } catch (StoreException | InvalidInputException e) {
      publishDue.set(true);
      report.setProblems(
          "schemas",
          List.of("This node's apps and schemas cannot be published: " + e.getMessage()));
    }
  }

  /**
   * A trial first, so that a node with nothing new takes no lock and needs no second connection.
   */
  private List<String> commitDeclarations() {
    Draft trial = replica.draft();
    declare(trial);
    return trial.changes().isEmpty()
        ? trial.notes()
        : replica.write(report.author(), this::declare).notes();
  }

  private void declare(Draft draft) {
    replica.declarations().apps().forEach(app -> AppEdits.ensure(draft, app));
    replica
        .declarations()
        .schemas()
        .values()
        .forEach(
            schema -> Optional.ofNullable(AppEdits.publish(draft, schema)).ifPresent(draft::note));
  }

  /** This also derives keys from their passphrases, so that no request has to. */
  private void checkKeys(View view) {
    Map<String, List<String>> keys = new TreeMap<>();
    List<String> problems = new ArrayList<>();
    Set<String> needed = new TreeSet<>(replica.vault().keysets());
    for (int i = 0; i < view.appCount(); i++) {
      view.appWide(i).app().settings().schema().fields().values().stream()
          .filter(Field::isSecret)
          .forEach(field -> needed.add(field.keyset()));
    }
    for (String keyset : needed) {
      keys.put(keyset, List.of());
      try {
        if (replica.vault().keysets().contains(keyset)) {
          keys.put(keyset, replica.vault().keyIds(keyset, view.catalog().salt(), true));
        }
      } catch (SecretException e) {
        problems.add(String.valueOf(e.getMessage()));
      }
    }
    report.setDetail("keys", keys);
    report.setProblems("keys", problems);
  }

  /** Stops, and leaves the copy as current as the view. */
  void stop() {
    chores.stopAfter(
        () -> {
          if (replica.view().isLoaded()) {
            saveCopy(replica.view());
          }
        });
  }
}
