package dev.sitegate.store;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.input.Limits;
import dev.sitegate.live.Node;
import dev.sitegate.testing.Sites;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The limits of a file store. StoreContractIT has what it owes a node, as every store does. */
class DocumentStoreTest {
  @TempDir Path folder;

  private static Node start(Path file) {
    return Sites.blindNode(new DocumentStore(file)).start();
  }

  @Test
  void aFileThatIsBrokenAtStartUpStopsIt() throws IOException {
    Path file = Files.writeString(folder.resolve("bad.json"), "{\n\"site\": {}}");

    assertThatThrownBy(() -> start(file))
        .hasMessageContaining("line 2, site: is not a known key; the nearest is sites");
  }

  @Test
  void anAppThatTheFileLacksIsNamedUntilTheNodeItselfAddsIt() throws IOException {
    Path file = Files.writeString(folder.resolve("sites.json"), "{\"apps\": {\"shop\": {}}}");
    try (Node node = start(file)) {
      assertThat(node.report().problems())
          .anyMatch(problem -> problem.startsWith("The app blog is declared here"));

      node.write(draft -> Sites.APPS.forEach(app -> AppEdits.ensure(draft, app)));

      await().untilAsserted(() -> assertThat(node.report().problems()).isEmpty());
    }
  }

  @Test
  void aFilePastTheLimitIsRefused() throws IOException {
    Path huge = folder.resolve("huge.json");
    try (RandomAccessFile file = new RandomAccessFile(huge.toFile(), "rw")) {
      file.setLength(Limits.FILE_STORE_BYTES + 1L);
    }

    assertThatThrownBy(() -> start(huge)).hasMessageContaining("larger than the limit of 64 MiB");
  }

  @Test
  void aWriteThatWouldTakeTheFilePastTheLimitIsRefusedAndLosesNothing() throws IOException {
    String longest = "x".repeat(64 * 1024);
    Path file =
        Files.writeString(
            folder.resolve("full.json"),
            IntStream.range(0, 1023)
                .mapToObj(i -> "\"s" + i + "\":{\"message\":\"" + longest + "\"}")
                .collect(joining(",", "{\"sites\":{", "}}")));
    long written = Files.size(file);
    Node node = Sites.blindNode(new DocumentStore(file));

    assertThatThrownBy(
            () ->
                node.write(
                    draft -> {
                      SiteEdits.add(draft, "acme");
                      SiteEdits.describe(draft, "acme", "", longest);
                    }))
        .hasMessageContaining("it would be larger than the limit of 64 MiB");
    assertThat(file).hasSize(written);
  }
}
