package dev.sitegate.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.edit.DocumentReader;
import dev.sitegate.edit.DocumentWriter;
import dev.sitegate.edit.Draft;
import dev.sitegate.files.FileBytes;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonSource;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Revision;
import dev.sitegate.secrets.Digests;
import dev.sitegate.secrets.Vault;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A site document in a file, which people edit and Sitegate reads again when it changes. */
final class DocumentStore implements Store, Feed {
  private static final long LONGEST_WAIT_MILLIS = 250;
  private static final long LOCK_POLL_MILLIS = 10;

  /** Some file systems keep time in steps this long, within which a second edit leaves no mark. */
  private static final Duration COARSEST_CLOCK = Duration.ofSeconds(2);

  /** File locks belong to a whole JVM, so the writers within one take turns first. */
  private static final WritersQueue WRITERS = new WritersQueue(WritersQueue.PATIENCE);

  private final Path file;

  @GuardedBy("this")
  private Catalog catalog = Catalog.EMPTY;

  /** Replaced under this object's lock, and read by requests without it. */
  private volatile Map<String, byte[]> contents = Map.of();

  @GuardedBy("this")
  private String stamp = "";

  @GuardedBy("this")
  private String digest = "";

  @GuardedBy("this")
  private @Nullable InvalidInputException broken;

  DocumentStore(Path file) {
    this.file = file;
  }

  @Override
  public synchronized List<CatalogUpdate> fetch(Revision since) {
    try {
      readIfChanged();
    } catch (IOException e) {
      throw new StoreException(file + " cannot be read: " + TextFiles.reason(e), e);
    }
    if (broken != null) {
      throw new StoreException(Text.cause(broken), broken);
    }
    return since.equals(catalog.revision())
        ? List.of()
        : List.of(CatalogUpdate.reload(catalog, false));
  }

  @GuardedBy("this")
  private void readIfChanged() throws IOException {
    BasicFileAttributes seen = Files.readAttributes(file, BasicFileAttributes.class);
    String now = seen.lastModifiedTime() + " " + seen.size() + " " + seen.fileKey();
    if (now.equals(stamp)) {
      return;
    }
    if (seen.size() > Limits.FILE_STORE_BYTES) {
      throw new IOException("it is larger than the limit of 64 MiB");
    }
    boolean settled =
        Duration.between(seen.lastModifiedTime().toInstant(), Instant.now())
                .abs()
                .compareTo(COARSEST_CLOCK)
            > 0;
    byte[] bytes = Files.readAllBytes(file);
    stamp = settled ? now : "";
    String newDigest = Digests.hex(Digests.sha256().digest(bytes));
    if (!newDigest.equals(digest)) {
      digest = newDigest;
      try {
        catalog = parse(bytes, new Revision(Math.max(1, catalog.revision().number() + 1), digest));
        broken = null;
      } catch (InvalidInputException e) {
        broken = e;
      }
    }
  }

  private Catalog parse(byte[] bytes, Revision revision) {
    JsonSource source = JsonSource.of(file.toString(), bytes);
    // A document has no place for a salt, so the file's own name stands for the installation.
    Catalog empty = Catalog.empty(Digests.sha256(file.toString()).substring(0, 22), null);
    Draft read =
        source.read(
            new DocumentReader(new Draft(empty, Map.of(), Vault.NONE, Instant.now()), false)::read);
    contents = read.contents();
    return read.result(revision);
  }

  @Override
  public byte @Nullable [] content(String hash) {
    return contents.get(hash);
  }

  @Override
  public @Nullable Revision commit(Author author, Function<Source, List<Change>> edit) {
    Path lock = file.resolveSibling("." + file.getFileName() + ".lock");
    try (WritersQueue.Place place = WRITERS.join(1);
        FileChannel channel =
            FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      while (channel.tryLock() == null) {
        Thread.sleep(Math.min(place.millisLeft(), LOCK_POLL_MILLIS));
      }
      return write(edit.apply(this));
    } catch (IOException e) {
      throw new StoreException(file + " cannot be written: " + TextFiles.reason(e), e);
    } catch (OverlappingFileLockException e) {
      throw new StoreException(file + " cannot be written: another webapp is writing it", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StoreException(
          file + " was not written, because the wait for it was interrupted", e);
    }
  }

  private synchronized @Nullable Revision write(List<Change> changes) throws IOException {
    if (changes.isEmpty()) {
      return null;
    }
    Map<String, byte[]> all = new HashMap<>(contents);
    changes.stream()
        .map(Change::content)
        .filter(Objects::nonNull)
        .forEach(content -> all.put(FileBytes.hashOf(content), content));
    String text =
        Json.writeIndented(
            DocumentWriter.verbatim(
                catalog.after(changes, Revision.NONE), hash -> requireNonNull(all.get(hash))));
    if (text.getBytes(UTF_8).length > Limits.FILE_STORE_BYTES) {
      throw new IOException("it would be larger than the limit of 64 MiB");
    }
    TextFiles.replace(file, out -> out.write(text));
    readIfChanged();
    return catalog.revision();
  }

  @Override
  public Feed follow() {
    return this;
  }

  @Override
  public void await(Duration poll) throws InterruptedException {
    Thread.sleep(Math.min(poll.toMillis(), LONGEST_WAIT_MILLIS));
  }

  @Override
  public void close() {}

  @Override
  public String toString() {
    return "file:" + file;
  }
}
