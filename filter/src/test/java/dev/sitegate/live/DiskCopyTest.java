package dev.sitegate.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.edit.DocumentReader;
import dev.sitegate.edit.Draft;
import dev.sitegate.json.JsonSource;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Key;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Sealed;
import dev.sitegate.secrets.Vault;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskCopyTest {
  @TempDir Path folder;

  private Path file;
  private final Key title = Key.value(Scope.site("acme"), "shop", "general.title");

  @BeforeEach
  void write() throws IOException {
    Draft draft = new Draft(Catalog.EMPTY, Map.of(), Vault.NONE, Instant.EPOCH);
    JsonSource.of(
            "",
            "{\"sites\": {\"acme\": {\"apps\": {\"shop\": {\"status\": \"curtained\", \"values\":"
                + " {\"general.title\": \"a\\n"
                + "b\", \"payments.key\": \"planted\"}}}}}}")
        .read(new DocumentReader(draft, false)::read);
    new DiskCopy(folder.resolve("cache"), "one")
        .write(draft.result(new Revision(7, "token")), key -> key.name().equals("payments.key"));
    file = folder.resolve("cache/sitegate-one.copy");
  }

  private Catalog read(String store) throws IOException {
    return new DiskCopy(folder.resolve("cache"), store).read();
  }

  @Test
  void comesBackWholeButWithoutAnUnencryptedSecret() throws IOException {
    assertThat(read("one").revision().number()).isEqualTo(7);
    assertThat(Codec.VALUE.read(read("one").row(title))).isEqualTo("a\nb");
    assertThat(file).content().doesNotContain("planted");
    assertThat(
            Codec.VALUE.read(
                read("one").row(Key.value(Scope.site("acme"), "shop", "payments.key"))))
        .as("no text that a node could serve in its place")
        .isInstanceOf(Sealed.class);
  }

  @Test
  void isForItsOwnerOnlyAndNotTrustedOtherwise() throws IOException {
    assertThat(Stream.of(file, file.getParent()).map(this::permissions))
        .containsExactly("rw-------", "rwx------");
    assertThat(file.getParent().toFile().list()).containsExactly("sitegate-one.copy");

    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw-rw-"));

    assertThatThrownBy(() -> read("one")).hasMessageContaining("this user's alone");
  }

  private String permissions(Path path) {
    try {
      return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void isNeverTakenForAnotherStores() throws IOException {
    Files.move(file, file.resolveSibling("sitegate-two.copy"));

    assertThatThrownBy(() -> read("two")).hasMessageContaining("another store");
  }

  @Test
  void noCutAndNoChangedByteGoesUnnoticed() throws IOException {
    byte[] whole = Files.readAllBytes(file);
    for (int i = 0; i < whole.length - 1; i++) {
      byte[] changed = whole.clone();
      changed[i] ^= 1;
      for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, i))) {
        Files.write(file, damaged);
        assertThatThrownBy(() -> read("one")).isInstanceOf(IOException.class);
      }
    }
  }

  @Test
  void whenTheDiskIsFullAnOutdatedCopyGoesAndACurrentOneStays() throws IOException {
    DiskCopy copy = new DiskCopy(folder.resolve("cache"), "one");
    Catalog current = read("one");

    Predicate<Key> full =
        key -> {
          throw new UncheckedIOException(new IOException("No space left on device"));
        };

    assertThatThrownBy(() -> copy.write(current, full)).hasMessageContaining("No space");
    assertThat(read("one").digest()).isEqualTo(current.digest());

    Catalog changed =
        current.after(
            List.of(new Change(title, null, Codec.VALUE.write("other"))),
            new Revision(7, "restored"));
    assertThatThrownBy(() -> copy.write(changed, full)).hasMessageContaining("No space");
    assertThat(file.getParent()).isEmptyDirectory();
  }
}
