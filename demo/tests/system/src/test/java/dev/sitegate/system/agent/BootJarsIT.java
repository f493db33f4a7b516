package dev.sitegate.system.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Child;
import dev.sitegate.system.rig.Matrix;
import dev.sitegate.system.rig.Ports;
import dev.sitegate.system.rig.SiteDatabase;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The agent in front of Spring Boot's executable jars, which hold nothing of Sitegate's. */
class BootJarsIT {
  private static final String SCHEMA =
      """
      {"app": "board", "sections": [
        {"name": "boot", "fields": [
          {"name": "port", "type": "integer", "inject": [{"via": "system-property", "key": "server.port"}]},
          {"name": "jndi", "type": "string", "default": "jdbc/board", "inject": [{"via": "env", "key": "SPRING_DATASOURCE_JNDINAME"}]}]},
        {"name": "db", "fields": [
          {"name": "url", "type": "string", "inject": [{"via": "datasource", "key": "jdbc/board"}]},
          {"name": "user", "type": "string", "default": "postgres"}]}]}\
      """;

  static Stream<String> modules() {
    return Matrix.allOrFirst(2, Stream.of("boot2", "boot4", "boot"));
  }

  @ParameterizedTest
  @MethodSource("modules")
  void oneFlagGatesMountsAndConfiguresIt(String module) throws Exception {
    try (Rig rig = Rig.withSamples("sitegate.mount", "app")) {
      Path jar =
          Files.copy(
              Built.ROOT.resolve("demo/samples/" + module + "/target/board.jar"),
              rig.folder.resolve("board.jar"));
      try (FileSystem zip = FileSystems.newFileSystem(jar);
          DirectoryStream<Path> ours =
              Files.newDirectoryStream(zip.getPath("BOOT-INF/lib"), "sitegate-*")) {
        for (Path library : ours) {
          Files.delete(library);
        }
      }
      int port = Ports.next();
      rig.cli("app", "add", rig.write("schemas/board.json", SCHEMA).toString());
      rig.set("", "board.boot.port", port);
      for (String site : List.of("acme", "globex")) {
        String notice = "insert into notice (author, text) values ('demo', 'Only on " + site + "')";
        rig.set(
            site,
            "board.db.url",
            SiteDatabase.with(
                    Files.readString(Built.ROOT.resolve("demo/samples/boot/tables.sql")) + notice)
                .url());
        rig.setStatus(site, "board", Status.ENABLED);
      }
      rig.setStatus("initech", "board", Status.CURTAINED);

      Child board =
          rig.keep(
              Child.java(
                  rig.folder,
                  Machine.java(),
                  List.of("-javaagent:" + Built.AGENT + "=" + rig.configFile()),
                  List.of("-jar", jar.toString())));
      board.until(() -> board.output().contains(" : Started "));

      Http http = new Http(port);
      assertThat(http.get("/acme/board/").body()).contains("Only on acme").doesNotContain("globex");
      assertThat(http.get("/globex/board/").body()).contains("Only on globex");
      assertThat(http.get("/initech/board/").status()).isEqualTo(503);
      assertThat(http.get("/nobody/board/").status()).isEqualTo(404);
      assertThat(board.output()).doesNotContain("AGENT ERROR");
    }
  }
}
