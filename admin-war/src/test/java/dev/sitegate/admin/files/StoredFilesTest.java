package dev.sitegate.admin.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.files.FileBytes;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StoredFilesTest {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void stop() {
    rig.close();
  }

  @Test
  void anyBytesComeBackAsTheyWereAlsoThroughADocumentAndARollback() throws IOException {
    byte[] logo = new byte[Limits.FILE_BYTES];
    new Random(1).nextBytes(logo);
    rig.run(
        "file put --site acme logo.png", Files.write(rig.folder.resolve("logo"), logo).toString());
    rig.store("--site acme --app shop", "/theme.css", "\uFEFFa {}\r\n\u0000é\n");
    rig.store("--site acme", "/empty.txt", "");
    String document = rig.export();
    rig.run("file remove --site acme /logo.png");
    assertThat(rig.run("file list")).contains("/theme.css").doesNotContain("logo");

    rig.run("rollback " + rig.revision());

    assertThat(rig.export()).isEqualTo(document);
    try (Rig other = new Rig().migrate()) {
      other.load(document);
      other.run("file get --site acme /logo.png -o", other.folder.resolve("logo").toString());
      assertThat(other.folder.resolve("logo")).hasBinaryContent(logo);
      assertThat(other.run("file get --site acme --app shop /theme.css"))
          .isEqualTo("\uFEFFa {}\r\n\u0000é\n");
    }
  }

  @Test
  void aBadPathKindOrSizeIsRefusedWithItsReason() {
    String small = rig.write("small", "x").toString();
    Map.of(
            "../up.css", "leaves the webapp",
            "/a/../../up.css", "leaves the webapp",
            "/a%2fb.css", "containers read in different ways",
            "/a//b.css", "is empty",
            "/WEB-INF/web.xml", "nobody may store",
            "/WEB-INF/lib/a.jar", "nobody may store",
            "/web-inf/a.css", "in capitals",
            "/WEB-INF/sites/globex/a.css", "lies in a site's folder",
            "/run.php", "cannot be stored",
            "/WEB-INF/sitegate/curtain.json", "JSON")
        .forEach(
            (path, reason) ->
                assertThat(rig.refused("file put --site acme", path, small)).contains(reason));
    assertThat(
            rig.refused(
                "file put --site acme /big.txt",
                rig.write("big", "x".repeat(Limits.FILE_BYTES + 1)).toString()))
        .contains("2 MiB");
    assertThat(rig.refused("file put --site nobody /a.txt", small)).contains("nobody");
  }

  @Test
  void aSiteHoldsAThousandFilesAndNoMore() {
    Map<Key, byte[]> files = new HashMap<>();
    IntStream.range(0, 1000)
        .forEach(i -> files.put(Key.file(Scope.site("acme"), "", "/" + i + ".txt"), new byte[0]));
    rig.services.files.put(Rig.ROOT, files, List.of());

    rig.store("--site acme", "/7.txt", "a new version");
    assertThat(rig.refused("file put --site acme /more.txt", rig.write("small", "x").toString()))
        .contains("1,000");
  }

  @Test
  void anEditorStoresNothingThatCanRunAndOnlyForItsOwnSites() {
    Http editor = rig.api("editor", "acme");
    String file = "/api/v1/sites/acme/file?path=";

    assertThat(
            Stream.of("/a.css", "/a.png", "/a.woff2", "/a.txt", "/templates/default/a.css")
                .map(path -> editor.send("PUT", file + path, "x").status()))
        .containsOnly(200);
    assertThat(
            Stream.of(
                    "/a.html",
                    "/a.SVG",
                    "/a.js",
                    "/a.jsp",
                    "/templates/a.txt",
                    "/WEB-INF/sitegate/curtain.html")
                .map(path -> editor.send("PUT", file + path, "x").status()))
        .containsOnly(403);
    assertThat(editor.send("PUT", "/api/v1/sites/globex/file?path=/a.css", "x").status())
        .isEqualTo(404);
    assertThat(rig.api("viewer").send("PUT", file + "/a.css", "y").status()).isEqualTo(403);
    assertThat(editor.get(file + "/a.css").body()).isEqualTo("x");
  }

  @Test
  void anEditorCannotBringAScriptBackByARollback() {
    rig.store("--site acme", "/a.js", "alert(1)");
    rig.run("file remove --site acme /a.js");
    long removal = rig.revision();

    assertThatThrownBy(
            () ->
                rig.services.rollbacks.undo(
                    new Actor("eve", Grant.of("editor", List.of())), removal, false))
        .hasMessageContaining("admin");
  }

  @Test
  void aWriteOverSomebodyElsesVersionIsRefused() {
    Http api = rig.api("editor");
    String file = "/api/v1/sites/acme/file?path=/a.css";
    api.send("PUT", file, "one");
    Http stale = api.with("If-Match", api.get(file).header("ETag"));
    api.send("PUT", file, "two");

    assertThat(stale.send("PUT", file, "three").status()).isEqualTo(412);
    assertThat(api.get(file).body()).isEqualTo("two");
  }

  @Test
  void aPreviewCannotActAsTheAdminAndTheEditorShowsMarkupAsText() {
    rig.store("--site acme", "/page.html", "</textarea><script>one()</script>");
    rig.store("--site acme", "/page.html", "</textarea><script>two()</script>");
    Http ada = rig.user("ada", "admin");

    assertThat(
            ada.get("/sites/acme/files/preview?path=/page.html").header("Content-Security-Policy"))
        .contains("sandbox")
        .doesNotContain("allow-same-origin");
    assertThat(ada.get("/sites/acme/files/edit?path=/page.html").body())
        .contains("one()", "two()")
        .doesNotContain("<script>one", "<script>two");
  }

  @Test
  void aNodesReleasedRoleReportsFilesAndNoOtherRoleDoes() {
    String node = rig.keys.get("sitegate.namespace") + "_node";
    String report =
        "set local role %s; select $ns.report_files('shop', '[{\"path\": \"/a.css\", \"hash\": \"%s\"}]'); select $ns.report_file_content('a'); select $ns.report_file_content('unasked')"
            .formatted(node, FileBytes.hashOf(new byte[] {'a'}));
    rig.sql("create role %1$s; grant usage on schema $ns to %1$s".formatted(node));
    assertThatThrownBy(() -> rig.services.store.database().transaction(sql -> sql.execute(report)))
        .hasMessageContaining("permission denied");
    rig.sql("grant execute on function $ns.report_node to " + node);
    rig.services.store.database().transaction(sql -> sql.execute(report));
    assertThat(rig.query("select convert_from(content, 'UTF8') from $ns.app_file_content"))
        .containsExactly("a");
  }
}
