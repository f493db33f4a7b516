package dev.sitegate.admin.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.admin.access.Caller;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.store.Proposed;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.json.JsonSource;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.secrets.Vault;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other writers go on while an import reads its document. */
class ImportMeanwhileTest {
  private static final String DOCUMENT =
      """
      {"sites": {"new": {"hosts": ["new.example"], "files": [{"path": "/a.txt", "text": "a"}]},
        "globex": {"name": "Imported", "status": "enabled", "apps": {
          "shop": {"status": "enabled", "values": {"general.title": "Imported"}}, "blog": {"status": "enabled"}}}}}
      """;

  private final Rig rig = Rig.withSamples();

  @AfterEach
  void stop() {
    rig.close();
  }

  /**
   * The commands are run as the document is being read. They would never end if that held the turn.
   */
  private Result importDuring(String... commands) {
    return importDuring(DOCUMENT, Documents.Options.MERGE, commands);
  }

  private Result importDuring(String document, Documents.Options options, String... commands) {
    AtomicBoolean first = new AtomicBoolean(true);
    JsonSource.Bytes slow =
        () -> {
          if (first.getAndSet(false)) {
            List.of(commands).forEach(rig::run);
          }
          return new ByteArrayInputStream(document.getBytes(UTF_8));
        };
    return rig.services.documents.importFrom(Rig.ROOT, JsonSource.of("document", slow), options);
  }

  @Test
  void whatWasClosedMeanwhileStaysClosedAndAllElseIsImported() {
    Result result =
        importDuring("status --site globex curtained", "status --site globex --app blog curtained");

    Site globex = rig.freshLoad().site("globex");
    assertThat(List.of(globex.schedule().status(), globex.pair("blog").schedule().status()))
        .containsOnly(Status.CURTAINED);
    assertThat(List.of(globex.name(), rig.get("globex", "shop.general.title")))
        .containsOnly("Imported");
    assertThat(rig.run("file get --site new /a.txt")).isEqualTo("a");
    assertThat(result.notes())
        .singleElement()
        .asString()
        .endsWith("keep that change: blog for globex");
  }

  @ParameterizedTest
  @CsvSource({
    "site remove globex, site globex (it is gone)",
    "site edit acme --host new.example, another site has that host",
    "site add NEW, may not differ by letter case"
  })
  void whatNoLongerFitsRefusesAllOfIt(String command, String complaint) {
    assertThatThrownBy(() -> importDuring(command))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(complaint);
    assertThat(rig.freshLoad().site("new")).isNull();
  }

  @Test
  void aFieldThatHasBecomeASecretMeanwhileIsNotStoredInTheClear() {
    Path schema =
        rig.write(
            "secret.json",
            Rig.sample("shop.json")
                .replace("\"default\": \"Our shop\"", "\"secret\": true")
                .replace("\"version\": 1", "\"version\": 2"));

    importDuring("app add " + schema, "status --site globex --app blog curtained");

    assertThat(
            rig.query(
                "select value from $ns.site_value where site = 'globex' and field ="
                    + " 'general.title'"))
        .containsOnlyNulls();
    assertThat(rig.get("globex", "shop.general.title")).isEqualTo("Imported");
    assertThat(rig.status("globex", "blog")).isEqualTo(Status.CURTAINED);
  }

  @Test
  void whatHasBeenProtectedMeanwhileMakesItAProposal() {
    Draft prepared = new Draft(rig.services.store.read(), Map.of(), Vault.NONE, Instant.now());
    SiteEdits.describe(prepared, "globex", "Imported", "");
    rig.run("site edit globex --protected");

    assertThatThrownBy(
            () ->
                rig.services.store.writePrepared(
                    false, Rig.ROOT.calledBy(new Caller("user:ada", "")), prepared, Instant.now()))
        .isInstanceOf(Proposed.class);
  }

  @ParameterizedTest
  @CsvSource({
    "'', ENABLED",
    "disabled, DISABLED",
    "enabled disabled, DISABLED",
    "disabled enabled, ENABLED"
  })
  void aClosingCountsEvenIfItLeavesTheRowAsItWas(String statuses, Status expected) {
    rig.run("status --site globex disabled");

    importDuring(
        Stream.of(statuses.split(" "))
            .filter(word -> !word.isEmpty())
            .map(word -> "status --site globex " + word)
            .toArray(String[]::new));

    assertThat(rig.freshLoad().site("globex").schedule().status()).isEqualTo(expected);
  }

  @Test
  void aWindowThatItBringsDoesNotHoldOpenWhatWasClosedMeanwhile() {
    String open =
        "{\"sites\": {\"acme\": {\"windows\": [{\"status\": \"enabled\", \"until\":"
            + " \"2090-01-01T00:00:00Z\"}]}}}";

    importDuring(open, Documents.Options.MERGE, "status --site acme curtained");

    assertThat(rig.status("acme", "shop")).isEqualTo(Status.CURTAINED);
  }

  @Test
  void aReplacementDoesNotEmptyASiteThatWasChangedMeanwhile() {
    assertThatThrownBy(
            () ->
                importDuring(
                    DOCUMENT,
                    new Documents.Options(true, false, ""),
                    "status --site acme curtained"))
        .hasMessageContaining("site acme (it has changed since)");
    assertThat(rig.freshLoad().site("acme").hosts()).isNotEmpty();
  }
}
