package dev.sitegate.admin.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.admin.testing.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargeExportTest {
  @Test
  @OnlyInMatrix
  void anExportPast64MibImportsByTheCommandTheApiAndThePage() throws IOException {
    try (Rig rig = Rig.withSamples();
        Rig other = new Rig().migrate()) {
      // Each tab is written as two characters.
      rig.sql(
          "insert into $ns.site (id, description) select 's' || n, repeat(e'\\t', 60000) from"
              + " generate_series(1, 570) n");
      Path file = rig.folder.resolve("all.json");

      assertThat(rig.cli("export", "-o", file.toString()).err()).isEmpty();
      assertThat(Files.size(file)).isGreaterThan(64 << 20);
      assertThat(other.cli("import", file.toString()).err()).isEmpty();

      assertThat(other.freshLoad().digest()).isEqualTo(rig.freshLoad().digest());
      String document = rig.api("viewer").get("/api/v1/export").body();
      assertThat(other.api("admin").send("POST", "/api/v1/import", document).status())
          .isEqualTo(200);
      Http admin = other.user("ada", "admin");
      String form =
          "--b\r\nContent-Disposition: form-data; name=\"csrf\"\r\n\r\n"
              + Rig.csrf(admin.get("/transfer"))
              + "\r\n--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a\"\r\n\r\n"
              + document
              + "\r\n--b--\r\n";
      assertThat(
              admin
                  .with("Content-Type", "multipart/form-data; boundary=b")
                  .send("POST", "/transfer", form)
                  .status())
          .isEqualTo(200);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "update $ns.site_value set value = to_jsonb(repeat('x', 70000))",
        "update $ns.site_value set value = (repeat('[', 27) || repeat(']', 27))::jsonb",
        "insert into $ns.host values ('a..b', 'acme')"
      })
  void whatPlainSqlHasStoredPastALimitIsNamedByTheExportAndTheDoctor(String statement) {
    try (Rig rig = Rig.withSamples()) {
      rig.sql(statement);

      Rig.Run export = rig.cli("export");

      assertThat(List.of(export.err(), rig.cli("doctor").out()))
          .allMatch(text -> text.contains("that an import would refuse"));
      assertThat(rig.cliWithInput(export.out(), "import", "-").status()).isEqualTo(1);
    }
  }
}
