package dev.sitegate.testing;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.edit.Draft;
import dev.sitegate.files.FileBytes;
import dev.sitegate.live.Declarations;
import dev.sitegate.live.Replica;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Revision;
import dev.sitegate.secrets.Vault;
import dev.sitegate.store.Author;
import dev.sitegate.store.CatalogUpdate;
import dev.sitegate.store.Feed;
import dev.sitegate.store.Reporter;
import dev.sitegate.store.Source;
import dev.sitegate.store.Store;
import dev.sitegate.store.StoreException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A store in memory whose feed moves only when a test says so. It keeps every commit, and can be
 * taken away.
 */
public final class ScriptedStore implements Store {
  /** What the feeds have been asked to do, in order. */
  public final List<String> calls = new CopyOnWriteArrayList<>();

  public volatile boolean away;
  public volatile boolean refusesReports;
  public volatile boolean refusesContents;

  private final boolean remote;
  private final List<CatalogUpdate> commits = new CopyOnWriteArrayList<>();
  private final Map<String, byte[]> contents = new ConcurrentHashMap<>();
  private final Semaphore wakeUps = new Semaphore(0);
  private final Semaphore rests = new Semaphore(0);

  public ScriptedStore(boolean remote) {
    this.remote = remote;
  }

  @Override
  public List<CatalogUpdate> fetch(Revision since) {
    failIf(away, "it is away");
    List<CatalogUpdate> steps = new ArrayList<>();
    boolean whole = since.equals(Revision.NONE) || since.isOfCopy();
    if (whole) {
      steps.add(
          CatalogUpdate.reload(Catalog.EMPTY.edit().build(new Revision(0, "scripted")), true));
    }
    commits.stream().skip(whole ? 0 : since.number()).forEach(steps::add);
    return steps;
  }

  private static void failIf(boolean condition, String why) {
    if (condition) {
      throw new StoreException(why, null);
    }
  }

  @Override
  public synchronized Revision commit(Author author, Function<Source, List<Change>> edit) {
    List<Change> changes = edit.apply(this);
    if (changes.isEmpty()) {
      return null;
    }
    changes.stream()
        .filter(change -> change.content() != null)
        .forEach(change -> contents.put(FileBytes.hashOf(change.content()), change.content()));
    Revision revision = new Revision(commits.size() + 1, "scripted");
    commits.add(CatalogUpdate.commit(revision, changes, false));
    return revision;
  }

  /** Commits as another node would. */
  public void writeElsewhere(Consumer<Draft> edit) {
    new Replica(this, Declarations.NONE, Vault.NONE, Sites.CLOCK)
        .write(new Author("other", ""), edit);
  }

  @Override
  public byte[] content(String hash) {
    return contents.get(hash);
  }

  @Override
  public boolean isRemote() {
    return remote;
  }

  /** Waits until the follower has done all that it can, and waits for the store. */
  public void awaitRest() throws InterruptedException {
    assertThat(rests.tryAcquire(30, TimeUnit.SECONDS)).as("the follower has come to rest").isTrue();
  }

  /** Ends the follower's wait, as a notification or a poll would. */
  public void wake() {
    wakeUps.release();
  }

  @Override
  public Feed follow() {
    failIf(away, "it is away");
    calls.add("open");
    return new Line();
  }

  private final class Line implements Feed, Reporter {
    @Override
    public List<CatalogUpdate> fetch(Revision since) {
      return ScriptedStore.this.fetch(since);
    }

    @Override
    public void await(Duration poll) throws InterruptedException {
      rests.release();
      wakeUps.acquire();
    }

    @Override
    public boolean pushWorks() {
      return true;
    }

    @Override
    public Map<String, byte[]> contents(Collection<String> hashes) {
      failIf(refusesContents, "no grant");
      calls.add("contents " + hashes.size());
      return hashes.stream().collect(toMap(hash -> hash, contents::get));
    }

    @Override
    public Reporter ownReporter() {
      return this;
    }

    @Override
    public void node(String nodeId, Map<String, ?> report) {
      failIf(refusesReports, "no grant");
      calls.add(report == null ? "gone" : "report " + report.get("revision"));
    }

    @Override
    public void traffic(String nodeId, long batch, List<List<Object>> rows) {
      rows.forEach(row -> calls.add("traffic " + row.subList(1, row.size())));
    }

    @Override
    public boolean takesKeysOf(String app, Catalog catalog) {
      return false;
    }

    @Override
    public void discovered(Collection<? extends Map<String, ?>> keys) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void close() {
      calls.add("close");
    }
  }
}
