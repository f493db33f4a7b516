package dev.sitegate.live;

import static java.util.Objects.requireNonNull;

import dev.sitegate.cache.Memo;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.files.FileBytes;
import dev.sitegate.files.FileType;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.model.Names;
import dev.sitegate.model.StoredFile;
import dev.sitegate.store.CatalogUpdate;
import dev.sitegate.store.Feed;
import dev.sitegate.store.StoreException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The contents of the stored files on a node: in memory up to a limit, and all of them on disk. The
 * follower fetches them, so that no request waits for the database.
 */
public final class FileCache implements Replica.Observer, OwnerFiles.Contents {
  private static final int MEMORY_BYTES = 32 * 1024 * 1024;
  private static final int ENTRY_BYTES = 200;
  private static final int MOST_TYPES = 10_000;

  /** Contents are fetched in slices, between which the follower looks for changes. */
  private static final int SLICE_BYTES = 8 * 1024 * 1024;

  private static final int SLICE_FILES = 500;

  private final Replica replica;
  private final NodeReport report;
  private final boolean templates;

  /** Null where the store itself is in memory. */
  private final @Nullable ContentFolder disk;

  private final Memo<String, FileBytes> memory =
      Memo.weighingAtMost(MEMORY_BYTES, content -> content.bytes().length + ENTRY_BYTES);

  /** Checking a path takes several regular expressions. */
  private final Memo<String, FileType> types = Memo.ofAtMost(MOST_TYPES);

  /** The sizes of the contents that may not be here, by hash. */
  private final Map<String, Long> wanted = new ConcurrentHashMap<>();

  /** The hashes of the contents that have been fetched, and could not be written. */
  private final Set<String> unsaved = ConcurrentHashMap.newKeySet();

  /** The folder's last change when {@link #restore} found it whole, or -1. A write sets it back. */
  private volatile long folderSeen = -1;

  FileCache(Replica replica, NodeReport report, @Nullable DiskCopy copy, boolean templates) {
    this.replica = replica;
    this.report = report;
    this.disk = copy == null ? null : new ContentFolder(copy.contentFolder());
    this.templates = templates;
  }

  @Override
  public boolean runsTemplates() {
    return templates;
  }

  @Override
  public @Nullable FileType typeOf(String path) {
    FileType type = types.get(path);
    if (type == null) {
      type = FileType.find(path);
      if (type != null) {
        types.asMap().put(path, type);
      }
    }
    return type;
  }

  /** Null while the content has not arrived. It may read the disk, but never the database. */
  @Override
  public @Nullable FileBytes get(StoredFile file) {
    FileBytes held = memory.get(file.hash());
    if (held != null) {
      return held;
    }
    byte[] bytes = disk == null ? replica.store().content(file.hash()) : disk.read(file.hash());
    if (bytes == null) {
      want(file);
      return null;
    }
    held = new FileBytes(bytes);
    memory.asMap().put(file.hash(), held);
    return held;
  }

  private void want(StoredFile file) {
    if (disk != null) {
      wanted.put(file.hash(), file.size());
    }
  }

  private boolean isNeeded(Key key) {
    return key.kind().isFile()
        && (key.app().isEmpty() || replica.declarations().apps().contains(Names.appOf(key.app())));
  }

  @Override
  public void moved(View before, View after, CatalogUpdate step) {
    if (step.isReload() && disk != null) {
      wanted.putAll(neededBy(after.catalog()));
    }
    wanted.putAll(broughtBy(List.of(step)));
  }

  private Map<String, Long> neededBy(Catalog catalog) {
    Map<String, Long> sizes = new HashMap<>();
    catalog.forEachOwner(
        owner ->
            owner
                .files()
                .forEach(
                    (key, file) -> {
                      if (isNeeded(key)) {
                        sizes.put(file.hash(), file.size());
                      }
                    }));
    return sizes;
  }

  private Map<String, Long> broughtBy(List<CatalogUpdate> steps) {
    Map<String, Long> sizes = new HashMap<>();
    for (CatalogUpdate step : disk == null ? List.<CatalogUpdate>of() : steps) {
      for (Change change : step.changes()) {
        if (change.after() != null && isNeeded(change.key())) {
          StoredFile file = StoredFile.fromRow(change.after());
          sizes.put(file.hash(), file.size());
        }
      }
    }
    return sizes;
  }

  /**
   * Fetches a slice of what the steps bring before they are applied, so that a new version follows
   * the old one without a gap.
   */
  void fetchAhead(List<CatalogUpdate> steps, Feed feed) {
    if (!steps.isEmpty()) {
      fetchSlice(broughtBy(steps), feed);
    }
  }

  /** Fetches a slice of what is missing. Returns whether more is. */
  boolean fetchSome(Feed feed) {
    return fetchSlice(wanted, feed) && !wanted.isEmpty();
  }

  private boolean fetchSlice(Map<String, Long> sizes, Feed feed) {
    Map<String, Long> slice = new HashMap<>();
    long bytes = 0;
    Iterator<Map.Entry<String, Long>> all = sizes.entrySet().iterator();
    for (int seen = 0; all.hasNext() && seen < SLICE_FILES && bytes < SLICE_BYTES; seen++) {
      Map.Entry<String, Long> next = all.next();
      if (!requireNonNull(disk).has(next.getKey()) && memory.get(next.getKey()) == null) {
        slice.put(next.getKey(), next.getValue());
        bytes += next.getValue();
      }
      all.remove();
    }
    try {
      if (!slice.isEmpty()) {
        feed.contents(slice.keySet()).forEach(this::keep);
        report.setProblems("contents", List.of());
      }
      return true;
    } catch (StoreException e) {
      // A status must arrive even if a file cannot.
      wanted.putAll(slice);
      report.setProblems("contents", List.of("Stored files cannot be fetched: " + e.getMessage()));
      return false;
    }
  }

  private void keep(String hash, byte[] bytes) {
    if (!save(hash, bytes)) {
      memory.asMap().put(hash, new FileBytes(bytes));
    }
  }

  private boolean save(String hash, byte[] bytes) {
    try {
      requireNonNull(disk).write(hash, bytes);
      folderSeen = -1;
      unsaved.remove(hash);
      return true;
    } catch (IOException e) {
      unsaved.add(hash);
      report.setProblems(
          "files",
          List.of(
              "Stored files are in memory only, because "
                  + disk
                  + " cannot be written. Those that do not fit there answer 503. Make room, or set "
                  + ConfigKey.CACHE_DIR));
      return false;
    }
  }

  /**
   * Puts on disk what is missing there, because it was deleted or there was no room. While there is
   * none, each call tries just one content, so that the database is not asked for all again and
   * again.
   */
  void restore(Catalog catalog) {
    if (disk == null || (unsaved.isEmpty() && disk.lastChange() == folderSeen)) {
      return;
    }
    long lastChange = disk.lastChange();
    Map<String, Long> missing = neededBy(catalog);
    missing.keySet().removeIf(disk::has);
    folderSeen = missing.isEmpty() ? lastChange : -1;
    unsaved.retainAll(missing.keySet());
    boolean hasRoom = unsaved.isEmpty();
    for (String hash : List.copyOf(missing.keySet())) {
      FileBytes held = memory.get(hash);
      if (held != null) {
        if (!save(hash, held.bytes())) {
          return;
        }
        hasRoom = true;
        missing.remove(hash);
      }
    }
    missing.entrySet().stream()
        .limit(hasRoom ? missing.size() : 1)
        .forEach(content -> wanted.put(content.getKey(), content.getValue()));
    if (unsaved.isEmpty()) {
      report.setProblems("files", List.of());
    }
  }

  /** Frees the disk of contents that are no longer in use. */
  void prune(Catalog catalog) throws IOException {
    if (disk != null) {
      disk.prune(catalog);
    }
  }
}
