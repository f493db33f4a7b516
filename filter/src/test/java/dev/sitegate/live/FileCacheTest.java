package dev.sitegate.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.FileEdits;
import dev.sitegate.files.FileBytes;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import dev.sitegate.model.StoredFile;
import dev.sitegate.secrets.Vault;
import dev.sitegate.store.Feed;
import dev.sitegate.testing.ScriptedStore;
import dev.sitegate.testing.Sites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileCacheTest {
  private final ScriptedStore store = new ScriptedStore(true);
  private final Feed feed = store.follow();
  private final NodeReport report = new NodeReport("node", Sites.declarations());

  @TempDir Path folder;
  private Replica replica;
  private FileCache cache;

  @BeforeEach
  void addSites() {
    store.writeElsewhere(Sites::addTo);
    startNode();
  }

  private void startNode() {
    replica = new Replica(store, Sites.declarations(), Vault.NONE, Sites.CLOCK);
    cache = new FileCache(replica, report, new DiskCopy(folder, "store"), false);
    replica.observe(cache);
    replica.catchUp(store);
    store.calls.clear();
  }

  private StoredFile put(String app, String path, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    store.writeElsewhere(
        draft -> {
          if (!app.isEmpty()) {
            AppEdits.ensure(draft, app);
          }
          FileEdits.put(draft, Key.file(Scope.site("acme"), app, path), bytes);
        });
    return new StoredFile(FileBytes.hashOf(bytes), bytes.length);
  }

  private String read(StoredFile file) {
    FileBytes content = cache.get(file);
    return content == null ? null : content.text().orElseThrow();
  }

  private void follow() {
    replica.catchUp(store);
    cache.fetchSome(feed);
  }

  @Test
  void aRequestNeverAsksTheStoreAndARestartedNodeNeedNot() {
    StoredFile logo = put("", "/logo.txt", "logo");
    replica.catchUp(store);
    assertThat(read(logo)).isNull();
    assertThat(store.calls).isEmpty();

    cache.fetchSome(feed);
    startNode();
    follow();

    assertThat(read(logo)).isEqualTo("logo");
    assertThat(store.calls).isEmpty();
  }

  @Test
  void aNewVersionIsThereBeforeTheViewNamesIt() {
    StoredFile logo = put("", "/logo.txt", "logo");

    cache.fetchAhead(store.fetch(replica.view().catalog().revision()), feed);

    assertThat(replica.view().catalog().site("acme").hasFiles()).isFalse();
    assertThat(read(logo)).isEqualTo("logo");
  }

  @Test
  void onlyTheFilesOfThisNodesAppsAreFetchedAndThoseInSlices() {
    put("wiki", "/other.txt", "another node's");
    IntStream.range(0, 501).forEach(i -> put("shop", "/" + i + ".txt", "text " + i));
    replica.catchUp(store);

    assertThat(List.of(cache.fetchSome(feed), cache.fetchSome(feed))).containsExactly(true, false);
    assertThat(store.calls).containsExactly("contents 500", "contents 1");
  }

  @Test
  void aFetchThatFailsIsReportedAndTriedAgain() {
    StoredFile logo = put("", "/logo.txt", "logo");
    store.refusesContents = true;
    follow();
    assertThat(report.problems()).containsExactly("Stored files cannot be fetched: no grant");

    store.refusesContents = false;
    follow();

    assertThat(report.problems()).isEmpty();
    assertThat(read(logo)).isEqualTo("logo");
  }

  @Test
  void aDamagedContentIsNotServedAndIsFetchedAnew() throws IOException {
    StoredFile logo = put("", "/logo.txt", "logo");
    follow();
    Files.writeString(folder.resolve("sitegate-store.files").resolve(logo.hash()), "planted");

    assertThat(read(logo)).isNull();
    follow();
    assertThat(read(logo)).isEqualTo("logo");
  }

  @Test
  void whatCannotBeWrittenToDiskIsServedFromMemory() throws IOException {
    Files.writeString(folder.resolve("sitegate-store.files"), "in the folder's way");
    StoredFile logo = put("", "/logo.txt", "logo");

    follow();

    assertThat(read(logo)).isEqualTo("logo");
    assertThat(report.problems()).singleElement().asString().contains("in memory only");

    cache.restore(replica.view().catalog());
    assertThat(report.problems()).hasSize(1);
    Files.delete(folder.resolve("sitegate-store.files"));
    cache.restore(replica.view().catalog());
    assertThat(folder.resolve("sitegate-store.files").resolve(logo.hash())).hasContent("logo");
    assertThat(report.problems()).isEmpty();
  }

  @Test
  void aContentThatSomebodyDeletesIsFetchedAgainBeforeAnybodyAsksForIt() throws IOException {
    Path file = folder.resolve("sitegate-store.files").resolve(put("", "/logo.txt", "logo").hash());
    follow();
    Files.delete(file);

    cache.restore(replica.view().catalog());
    follow();

    assertThat(file).hasContent("logo");
  }
}
