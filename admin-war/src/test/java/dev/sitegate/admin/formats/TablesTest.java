package dev.sitegate.admin.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Status;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TablesTest {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void stop() {
    rig.close();
  }

  private static final String CLEAN =
      """
      site,name,hosts,groups,shop,shop.general.title,shop.general.page_size
      hooli,Café Hooli,hooli.example www.hooli.example,gold,curtained,Ça va,40
      acme,,,,,,12
      """;

  @BeforeEach
  void addGroup() {
    rig.run("group add gold");
  }

  private String file(String text, Charset charset) throws IOException {
    return Files.writeString(rig.folder.resolve("table.csv"), text, charset).toString();
  }

  @Test
  void aTableAsSpreadsheetsSaveItGivesWhatACleanOneDoes() throws IOException {
    rig.run("import", file(CLEAN, UTF_8));
    String expected = rig.export();
    assertThat(
            List.of(
                rig.get("hooli", "shop.general.title"),
                rig.get("acme", "shop.general.title"),
                rig.get("acme", "shop.general.page_size")))
        .containsExactly("Ça va", "Acme Outlet", "12");
    String untidy =
        "Our tenants,Site,2026\n,,\n"
            + CLEAN
                .replace(
                    "site,name,hosts,groups,shop,shop.general.title",
                    "Site, NAME ,Hosts,Groups,Shop,Shop.General.Title")
                .replace("curtained", "Curtained")
                .replace("\n", "\n\n,,,\n");

    for (String separator : List.of(",", ";", "\t")) {
      for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
        rig.run("rollback " + rig.revision());
        String text =
            (charset.startsWith("UTF") ? "\uFEFF" : "")
                + untidy.replace(",", separator).replace("\n", "\r\n");
        rig.run("import", file(text, Charset.forName(charset)));
        assertThat(rig.export()).as(separator + charset).isEqualTo(expected);
      }
    }
  }

  @Test
  void everyBadCellIsNamedWithItsLineAndColumnAndNothingIsImported() throws IOException {
    String table =
        """
        Tenants
        site,name,groups,shop,shop.general.page_size
        good,"Two
        lines",,enabled,1
        bad,,glod,open,500
        good,,,,
        ,Nameless,,,
        wide,,,,,extra
        """;

    assertThat(rig.refused("import", file(table, UTF_8)))
        .containsPattern("5.*column C \"groups\".*glod")
        .containsPattern("5.*column D \"shop\".*open")
        .containsPattern("5.*column E .*above the maximum")
        .containsPattern("6.*column A .*on line 3 already")
        .containsPattern("7.*column A .*is empty")
        .containsPattern("8.*column F.*no header");
    assertThat(rig.refused("import", file("site,shop.general.titel\n", UTF_8)))
        .contains("column B", "titel");
    assertThat(rig.refused("import", file("site,name\na,\"open\n", UTF_8)))
        .contains("a quote is not closed");
  }

  @Test
  void noExportedCellIsAFormulaAndAnExportImportsBackUnchanged() throws IOException {
    List<String> texts =
        List.of(
            "=1+1",
            "+1",
            "-1",
            "@SUM(A1)",
            "\t=1",
            " =1",
            "'=1",
            "'",
            "it's",
            "a,b;c\td",
            "say \"so\"",
            "two\nlines",
            "a\r\n=1",
            "x;=1",
            "x;'=1;\"+2\t@3",
            "list:\n- one\n- two",
            " padded ",
            "007",
            "");
    for (int i = 0; i < texts.size(); i++) {
      rig.run("site add s" + i + " --group gold", "--name=" + texts.get(i));
    }
    rig.set("s0", "shop.general.title", "=2");
    rig.set("s1", "shop.general.title", "-2");
    rig.set("acme", "shop.payments.api_key", "planted");
    String table = rig.run("export --format csv");

    assertThat(table).doesNotContain("planted", "api_key");
    assertThat(TableText.read("export", table.getBytes(UTF_8), () -> {}).rows())
        .flatMap(TableText.Row::cells)
        .noneMatch(cell -> cell.matches("(?s)\\s*[=+@-].*"));
    assertThat(table.split("[;\t\n]")).noneMatch(cell -> cell.matches("(?s)\"*[=+@-].*"));
    long before = rig.revision();
    rig.run("import", file(table, UTF_8));
    assertThat(rig.revision()).isEqualTo(before);
    try (Rig other = Rig.withSamples()) {
      other.run("group add gold");
      other.run("import", file(table, UTF_8));
      assertThat(
              IntStream.range(0, texts.size())
                  .mapToObj(i -> other.services.store.read().site("s" + i).name()))
          .containsExactlyElementsOf(texts.stream().map(String::strip).toList());
      assertThat(Stream.of("s0", "s1").map(site -> other.get(site, "shop.general.title")))
          .containsExactly("=2", "-2");
      assertThat(other.run("export --format csv")).isEqualTo(table);
    }
  }

  @Test
  void aClosedSiteArrivesClosedAndASavedTableIsMarkedAsUnicode() throws IOException {
    assertThat(rig.run("export --format csv")).startsWith("site,name,hosts,groups,blog,");
    rig.run("status --site acme disabled");
    Path saved = rig.folder.resolve("saved.csv");
    rig.run("export --format csv -o", saved.toString());

    assertThat(Files.readString(saved)).startsWith("\uFEFFsite,name,hosts,groups,\"site status\",");
    try (Rig other = Rig.withSamples()) {
      other.run("import", saved.toString());
      assertThat(
              Stream.of("acme", "globex")
                  .map(site -> other.services.store.read().site(site).schedule().status()))
          .containsExactly(Status.DISABLED, Status.ENABLED);
    }
  }

  @Test
  void aPointThatMayGroupThousandsIsRefused() throws IOException {
    assertThat(rig.refused("import", file("site;shop.payments.tax_rate\nacme;1.000\n", UTF_8)))
        .contains("column B", "ambiguous", "write 1000 or 1,000");
    assertThat(rig.refused("import", file("site;shop.general.page_size\nacme;1.000\n", UTF_8)))
        .contains("column B");

    rig.run("import", file("site;shop.payments.tax_rate\nacme;0.125\nglobex;1,000\n", UTF_8));
    assertThat(Stream.of("acme", "globex").map(site -> rig.get(site, "shop.payments.tax_rate")))
        .containsExactly("0.125", "1.000");

    assertThat(rig.refused("import", file("site\tshop.payments.tax_rate\nacme\t1,000\n", UTF_8)))
        .contains("column B");
    rig.run("import", file("site\tshop.payments.tax_rate\nacme\t0,075\n", UTF_8));
    assertThat(rig.get("acme", "shop.payments.tax_rate")).isEqualTo("0.075");
  }

  @Test
  void theApiTakesATableAndGivesALimitedRoleItsOwnRows() {
    assertThat(
            rig.api("admin")
                .with("Content-Type", "text/csv")
                .send("POST", "/api/v1/import", CLEAN)
                .status())
        .isEqualTo(200);

    assertThat(rig.api("viewer", "hooli").get("/api/v1/export?format=csv").body())
        .contains("Café Hooli")
        .doesNotContain("acme");
  }

  @Test
  void aSlipInAHeaderMakesNoAppAndARowOfTotalsNoSite() throws IOException {
    assertThat(rig.refused("import", file("Site,Status\nacme,Curtained\n", UTF_8)))
        .contains("which app's status");
    assertThat(rig.refused("import", file("site,shpo\nacme,curtained\n", UTF_8)))
        .contains("the nearest is shop");
    assertThat(rig.refused("import", file("site,Remarks\nacme,checked\n", UTF_8)))
        .contains("is not a known column or app; remove the column");
    assertThat(rig.refused("import", file("site,Active\nacme,disabled\n", UTF_8)))
        .contains("which app's status");
    assertThat(rig.refused("import", file(CLEAN + "Total,,,,,,52\n", UTF_8)))
        .contains("row of totals");

    assertThat(
            rig.run(
                "import", file("site;forum;shop.general.page_size\nacme;enabled;12,00\n", UTF_8)))
        .contains("There was no app forum");
    assertThat(rig.get("acme", "shop.general.page_size")).isEqualTo("12");
  }
}
