package dev.sitegate.admin.catalog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import dev.sitegate.admin.testing.Rig;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Problem;
import dev.sitegate.json.JsonSource;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentsTest {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void anExportComesBackExactlyInAnEmptyInstallation() {
    rig.set("acme", "shop.payments.api_key", "planted");
    rig.services.statuses.set(
        Rig.ROOT,
        List.of(new Level(Scope.site("acme"), ""), new Level(Scope.APP_WIDE, "blog")),
        Status.CURTAINED,
        "Zurück <bald> \"\\\n\ud83d\ude00",
        null);
    rig.services.discoveries.adopt(Rig.ROOT, "blog", "env", "BLOG_URL", null, true);
    rig.sql(
        "insert into $ns.site_value (site, app, field, value) values ('acme', 'shop', 'gone.field',"
            + " '{\"b\": [1.50, null], \"a\": 1}'), ('acme', 'shop', 'general.page_size', '999')");
    String export = rig.export();

    try (Rig other = new Rig().migrate()) {
      other.load(export);

      assertThat(other.export()).isEqualTo(export);
      assertThat(other.get("acme", "shop.payments.api_key")).isEqualTo("planted");
    }
    assertThat(rig.load(export).changes()).isEmpty();
  }

  @Test
  void aMergeKeepsWhatItDoesNotMentionAndOpensNothingByOmission() {
    rig.setStatus("acme", "", Status.DISABLED);

    rig.load(
        "{\"sites\": {\"globex\": {\"hosts\": [\"acme.example\"]}, \"acme\": {\"hosts\": [],"
            + " \"apps\": {\"shop\": {\"status\": \"enabled\", \"values\": {\"general.title\":"
            + " null}}}}}}");

    assertThat(rig.status("acme", "shop")).isEqualTo(Status.DISABLED);
    assertThat(
            Stream.of("shop.general.title", "shop.payments.tax_rate")
                .map(path -> rig.get("acme", path)))
        .containsExactly("Our shop", "0.19");
    assertThat(rig.services.store.read().siteOfHost("acme.example")).isEqualTo("globex");
  }

  @Test
  void replacingMakesTheStoreEqualToTheDocument() {
    String export = rig.export();
    rig.cli("site", "add", "extra", "--clone", "acme");
    rig.cli("status", "--site", "acme", "curtained", "--message", "x");
    rig.set("", "shop.general.title", "x");
    rig.load("{\"apps\": {\"forum\": {}}}");

    assertThat(rig.cliWithInput(export, "import", "-", "--replace").err()).isEmpty();

    assertThat(rig.export()).isEqualTo(export);
    assertThat(rig.cliWithInput("{}", "import", "-", "--replace").err())
        .contains("is required to replace");
  }

  @Test
  void everyErrorIsListedWithItsPlaceAndNothingIsImported() {
    String before = rig.export();

    InvalidInputException refusal =
        catchThrowableOfType(
            InvalidInputException.class,
            () ->
                rig.load(
                    """
                    {"sites": {
                      "fine": {},
                      "a b": {},
                      "ACME": {},
                      "globex": {"hosts": ["acme.example", "http://x/"], "apps": {
                        "blog": {},
                        "shop": {"status": "on", "windows": [{"status": "curtained", "from": "2031-03-01 22:00"}],
                          "values": {"general.page_size": "1,500", "general.titel": "x",
                                     "payments.tax_rate": "1.0005"}}}}}}\
                    """));

    assertThat(refusal.problems())
        .extracting(Problem::line, Problem::place)
        .containsExactly(
            tuple(3, "sites.a b"),
            tuple(4, "sites.ACME"),
            tuple(5, "sites.globex.hosts[0]"),
            tuple(5, "sites.globex.hosts[1]"),
            tuple(6, "sites.globex.apps.blog.status"),
            tuple(7, "sites.globex.apps.shop.status"),
            tuple(7, "sites.globex.apps.shop.windows[0].from"),
            tuple(8, "sites.globex.apps.shop.values.general.page_size"),
            tuple(8, "sites.globex.apps.shop.values.general.titel"),
            tuple(9, "sites.globex.apps.shop.values.payments.tax_rate"),
            tuple(9, "sites.globex.apps.shop.values.payments.tax_rate"));
    assertThat(refusal.getMessage())
        .contains(
            "separator is ambiguous",
            "has no time zone",
            "the nearest is shop.general.title",
            "Use a fraction from 0 to 1.");
    assertThat(rig.export()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false"})
  void aDocumentIsReadAsPeopleSaveIt(String charset, boolean mark) {
    String saved =
        (mark ? "\ufeff" : "")
            + Rig.sample("sites.json")
                .replace("\n", "  \r\n")
                .replace("\"enabled\"", "\" Enabled\"")
                .replace("false", "\"FALSE\"")
                .replace(": 25", ": \"25 \"")
                .replace("\"0.19\"", "0.19");

    assertThat(
            rig.services
                .documents
                .importFrom(
                    Rig.ROOT,
                    JsonSource.of("", saved.getBytes(Charset.forName(charset))),
                    Documents.Options.MERGE)
                .changes())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"sites": {"a": {}, "a": {}}} | duplicate key "a"
          {"format": 4}                 | reads formats 1 to 3, not 4
          {"sites": {},}                | a comma too many
          {} // done                    | no comments
          ''                            | it is empty
          [1]                           | not a dumpdata
          {"sites": {"a": {"name": 1e999999999}}} | limit of 1,000 digits
          """)
  void whatCannotBeReadIsRefusedWithItsCause(String document, String cause) {
    assertThatThrownBy(() -> rig.load(document))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aLegacyCodePageIsNotGuessed() {
    assertThatThrownBy(
            () ->
                JsonSource.of(
                        "", "{\"sites\": {\"a\": {\"name\": \"Zürich\"}}}".getBytes(ISO_8859_1))
                    .parse())
        .hasMessageContaining("save it as UTF-8");
  }

  @Test
  void aDryRunShowsTheChangesAndMakesNone() {
    long before = rig.revision();

    Rig.Run run =
        rig.cliWithInput(
            Rig.sample("sites.json").replace("Acme Outlet", "Acme Store"),
            "import",
            "-",
            "--dry-run");

    assertThat(run.out())
        .contains("~ shop.general.title for acme: Acme Outlet -> Acme Store", "Dry run: 1 change");
    assertThat(rig.revision()).isEqualTo(before);
  }

  @Test
  void onlyAHostWithAStarMakesAnExportFormat3AndARollbackTakesItAway() {
    String before = rig.export();
    rig.run("site edit acme --host *.Acme.Example");
    String export = rig.export();

    assertThat(before).doesNotContain("\"format\": 3");
    assertThat(export).contains("\"format\": 3", "\"*.acme.example\"");
    try (Rig other = new Rig().migrate()) {
      other.load(export);
      assertThat(other.export()).isEqualTo(export);
    }
    rig.run("rollback " + rig.revision());
    assertThat(rig.export()).isEqualTo(before);
  }
}
