package dev.sitegate.live;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sitegate.files.FileBytes;
import dev.sitegate.files.FileKind;
import dev.sitegate.files.FileType;
import dev.sitegate.json.JsonObject;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Names;
import dev.sitegate.store.Reporter;
import dev.sitegate.store.StoreException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells the admin which files an app has that a site could replace, and what is in them. It does
 * that once for each offer, on the chores' thread, and sends only the contents that the store
 * lacks.
 */
public final class AppFiles {
  /** The admin takes a list of this length to be cut short. */
  public static final int MOST_FILES = 2_000;

  private static final int LARGEST_BYTES = 512 * 1024;
  private static final int TOTAL_BYTES = 8 * 1024 * 1024;
  private static final long RETRY_NANOS = TimeUnit.MINUTES.toNanos(1);

  /** Finds an app's files. */
  public interface Listing {
    /**
     * By its path within the webapp, where each can be read. One that maps to null is only named.
     */
    Map<String, @Nullable URL> list(Predicate<String> wanted) throws IOException;
  }

  private final Replica replica;
  private final boolean enabled;
  private final boolean runsTemplates;
  private final Map<String, Listing> offers = new ConcurrentHashMap<>();
  private long notBeforeNanos = System.nanoTime();

  AppFiles(Replica replica, boolean enabled, boolean runsTemplates) {
    this.replica = replica;
    this.enabled = enabled && replica.store().isRemote();
    this.runsTemplates = runsTemplates;
  }

  /** Returns at once. */
  public void offer(String app, Listing listing) {
    if (enabled) {
      offers.put(app, listing);
    }
  }

  void send() {
    Catalog catalog = replica.view().catalog();
    for (Map.Entry<String, Listing> offer : Map.copyOf(offers).entrySet()) {
      if (System.nanoTime() - notBeforeNanos >= 0
          && catalog.apps().containsKey(offer.getKey())
          && !DiskCopy.isCopy(catalog)) {
        try {
          send(offer.getKey(), offer.getValue().list(this::isWanted));
          offers.remove(offer.getKey(), offer.getValue());
        } catch (IOException | StoreException e) {
          // The database is away or not migrated yet, or the app is being replaced. No request
          // needs this.
          notBeforeNanos = System.nanoTime() + RETRY_NANOS;
        }
      }
    }
  }

  /**
   * What no visitor can fetch stays on the node, but for the templates of a node that runs stored
   * ones.
   */
  private boolean isWanted(String path) {
    FileType type = FileType.find(path);
    return type != null
        && (type.kind() == FileKind.TEMPLATE
            ? runsTemplates
            : !Names.isPrivateFolder(path.split("/", -1)[1]));
  }

  private void send(String app, Map<String, @Nullable URL> found) {
    List<String> paths =
        found.keySet().stream()
            .sorted(
                Comparator.comparing((String path) -> FileType.of(path).kind())
                    .thenComparing(path -> path))
            .limit(MOST_FILES)
            .collect(toList());
    List<JsonObject> files = new ArrayList<>();
    Map<String, URL> byHash = new HashMap<>();
    int room = TOTAL_BYTES;
    for (String path : paths) {
      URL url = found.get(path);
      byte[] content = url == null || room <= 0 ? null : read(url);
      JsonObject file = new JsonObject().with("path", path);
      if (content != null) {
        String hash = FileBytes.hashOf(content);
        file.with("hash", hash).with("size", content.length);
        byHash.put(hash, requireNonNull(url));
        room -= content.length;
      }
      files.add(file);
    }
    Reporter reporter = replica.store().reporter();
    for (String hash : files.isEmpty() ? List.<String>of() : reporter.files(app, files)) {
      URL url = byHash.get(hash);
      byte[] content = url == null ? null : read(url);
      if (content != null) {
        reporter.fileContent(content);
      }
    }
  }

  /** Null if it is too large, or cannot be read. */
  private static byte @Nullable [] read(URL url) {
    try {
      URLConnection connection = url.openConnection();
      // A cached connection into a jar or a WAR would keep that open.
      connection.setUseCaches(false);
      try (InputStream in = connection.getInputStream()) {
        byte[] content = in.readNBytes(LARGEST_BYTES + 1);
        return content.length > LARGEST_BYTES ? null : content;
      }
    } catch (IOException unreadable) {
      return null;
    }
  }
}
