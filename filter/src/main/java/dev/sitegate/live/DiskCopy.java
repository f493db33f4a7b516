package dev.sitegate.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.json.Json;
import dev.sitegate.json.JsonObject;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.CatalogBuilder;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Column;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Sealed;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The last good view, on disk, for a node that starts while its database is away. A header line
 * names the store, each further line is an entry as JSON, and the last is the SHA-256 of the rest.
 */
public final class DiskCopy {
  private static final long FORMAT = 1;

  /** The same layout, under a number that keeps the first release from misreading groups. */
  private static final long FORMAT_WITH_GROUPS = 2;

  /** The same again, to keep the second release from overlooking features. */
  private static final long FORMAT_WITH_FEATURES = 3;

  private static final Pattern REVISION = Pattern.compile("\"revision\":(\\d{1,18}),");

  private final Path folder;
  private final Path file;
  private final String store;

  /** The length of what this object last wrote. One thread writes. */
  private long writtenBytes;

  /** {@code store} is the identity of the store that this is a copy of. */
  public DiskCopy(Path folder, String store) {
    this.folder = folder;
    this.file = folder.resolve("sitegate-" + store + ".copy");
    this.store = store;
  }

  /** Whether the catalog came from a copy rather than from the store. */
  static boolean isCopy(Catalog catalog) {
    return catalog.revision().isOfCopy();
  }

  /** The revision that the copy says it is of, or none. It may be damaged all the same. */
  Revision revision() {
    try (BufferedReader in = Files.newBufferedReader(file)) {
      Matcher header = REVISION.matcher(isOurs() ? String.valueOf(in.readLine()) : "");
      return header.find() ? Revision.ofCopy(Long.parseLong(header.group(1))) : Revision.NONE;
    } catch (IOException none) {
      return Revision.NONE;
    }
  }

  /**
   * Whether what was last written is still there, or a later copy by a node that shares the folder.
   */
  boolean isStillThere(Revision written) {
    return file.toFile().length() == writtenBytes || revision().number() > written.number();
  }

  /** Where the contents of the stored files lie. */
  Path contentFolder() {
    return folder.resolve("sitegate-" + store + ".files");
  }

  static void createPrivately(Path folder) throws IOException {
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      Files.createDirectories(folder);
    }
  }

  /**
   * Replaces the copy, atomically and for its owner only. If that fails, a copy of anything else is
   * removed: a node that started from it could open what has been closed.
   */
  public void write(Catalog catalog, Predicate<Key> secret) throws IOException {
    boolean written = false;
    try {
      replace(catalog, secret);
      written = true;
    } finally {
      if (!written && Files.exists(file) && !holds(catalog)) {
        discard();
      }
    }
  }

  private void replace(Catalog catalog, Predicate<Key> secret) throws IOException {
    createPrivately(folder);
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !isOurs()) {
      Files.delete(file);
    }
    try {
      TextFiles.replace(file, out -> writeLines(catalog, secret, out));
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
    writtenBytes = Files.size(file);
  }

  private boolean holds(Catalog catalog) {
    try {
      return revision().number() == catalog.revision().number()
          && read().digest() == catalog.digest();
    } catch (IOException damaged) {
      return false;
    }
  }

  /** Neither way takes any room. If both fail, {@link #read} refuses the copy. */
  private void discard() throws IOException {
    try {
      Files.deleteIfExists(file);
    } catch (IOException folderIsReadOnly) {
      Files.newOutputStream(file, StandardOpenOption.TRUNCATE_EXISTING, LinkOption.NOFOLLOW_LINKS)
          .close();
    }
  }

  private static long formatOf(Catalog catalog) {
    if (!catalog.features().isEmpty()) {
      return FORMAT_WITH_FEATURES;
    }
    return catalog.groups().isEmpty() ? FORMAT : FORMAT_WITH_GROUPS;
  }

  private void writeLines(Catalog catalog, Predicate<Key> secret, Writer out) throws IOException {
    MessageDigest digest = Digests.sha256();
    Consumer<Object> line =
        json -> {
          String text = Json.write(json) + "\n";
          digest.update(text.getBytes(UTF_8));
          try {
            out.write(text);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    line.accept(
        new JsonObject()
            .with("format", formatOf(catalog))
            .with("store", store)
            .with("revision", catalog.revision().number())
            .with("salt", catalog.salt()));
    catalog.forEachEntry(
        (key, row) -> {
          // A value from before its field became a secret is not served, and must not lie on
          // disk.
          boolean exposed = key.kind().isValue() && !Column.SEALED.isSet(row) && secret.test(key);
          line.accept(
              List.of(
                  key.kind().table(),
                  key.scope().storedText(),
                  key.app(),
                  key.name(),
                  exposed ? Codec.VALUE.write(new Sealed("")) : row));
        });
    out.write(Digests.hex(digest.digest()) + "\n");
  }

  /**
   * Reads the copy. Its revision has a token of its own, so the store will answer it with a reload.
   *
   * @throws IOException with the reason, if there is no copy that can be trusted
   */
  public Catalog read() throws IOException {
    if (!isOurs()) {
      throw new IOException("it is not a plain file of this user's alone");
    } else if (!Files.isWritable(file) && !Files.isWritable(folder)) {
      throw new IOException(
          "it cannot be written, so it may have missed changes that this node has served");
    }
    MessageDigest digest = Digests.sha256();
    try (BufferedReader in = Files.newBufferedReader(file)) {
      String line = requireNonNullElse(in.readLine(), "");
      Map<String, ?> header = Json.members(Json.parseStored(line));
      if (!Arrays.<Object>asList(FORMAT, FORMAT_WITH_GROUPS, FORMAT_WITH_FEATURES)
              .contains(header.get("format"))
          || !store.equals(header.get("store"))) {
        throw new IOException("it is a copy of another store, or in a later format");
      }
      CatalogBuilder builder = Catalog.empty(Objects.toString(header.get("salt"), ""), null).edit();
      digest.update((line + "\n").getBytes(UTF_8));
      for (line = in.readLine(); line != null && line.startsWith("["); line = in.readLine()) {
        digest.update((line + "\n").getBytes(UTF_8));
        List<?> entry = Json.items(Json.parseStored(line));
        Kind kind = Kind.ofTable(String.valueOf(entry.get(0)));
        if (kind != null) {
          builder.put(
              new Key(
                  kind,
                  Scope.ofStoredText((String) entry.get(1)).id(),
                  (String) entry.get(2),
                  (String) entry.get(3)),
              Json.members(entry.get(4)));
        }
      }
      if (!Digests.hex(digest.digest()).equals(line)) {
        throw new IOException("it is damaged");
      }
      return builder.build(Revision.ofCopy(Long.parseLong(String.valueOf(header.get("revision")))));
    } catch (RuntimeException | CharacterCodingException e) {
      throw new IOException("it is damaged");
    }
  }

  /** The default folder lies in the shared temporary one, where another user could plant a copy. */
  private boolean isOurs() throws IOException {
    PosixFileAttributeView view =
        Files.getFileAttributeView(file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    if (view == null) {
      return true;
    }
    PosixFileAttributes attributes = view.readAttributes();
    return attributes.isRegularFile()
        && attributes.owner().equals(self())
        && PosixFilePermissions.toString(attributes.permissions()).endsWith("------");
  }

  /**
   * In a container the user often has a number but no name, so a file of our own tells who we are.
   */
  private UserPrincipal self() throws IOException {
    Path probe =
        Files.isWritable(folder)
            ? Files.createTempFile(folder, ".owner", null)
            : Files.createTempFile("sitegate-owner", null);
    try {
      return Files.getOwner(probe);
    } finally {
      Files.delete(probe);
    }
  }

  @Override
  public String toString() {
    return file.toString();
  }
}
