package dev.sitegate.admin.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.json.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A table on its way through a spreadsheet. */
class SpreadsheetTest {
  private static final List<String> AT_RISK =
      List.of(
          "007",
          "0.20",
          "1e5",
          "1,5",
          "1,000",
          "3-4",
          "1/2",
          "10:30",
          "50%",
          "$5",
          "(5)",
          "Jan 5",
          "MARCH1",
          "true",
          "2031-03-01",
          "2031-03-01T22:00:00",
          "12345678901234567890",
          "+49 30 1",
          "'007",
          "(reset)",
          "=1+1",
          ".5",
          "42",
          "1 1/2");

  private final Rig rig = Rig.withSamples();

  @AfterEach
  void stop() {
    rig.close();
  }

  private String saved(String table) {
    return rig.write("table.csv", table).toString();
  }

  private String exportOfRiskyCells() {
    IntStream.range(0, AT_RISK.size())
        .forEach(
            i ->
                rig.load(
                    Json.write(
                        Map.of(
                            "sites",
                            Map.of(
                                "00" + i,
                                Map.of(
                                    "name",
                                    AT_RISK.get(i),
                                    "apps",
                                    Map.of(
                                        "shop",
                                        Map.of(
                                            "status",
                                            "enabled",
                                            "values",
                                            Map.of(
                                                "general.title",
                                                AT_RISK.get(i),
                                                "payments.tax_rate",
                                                i == 1 ? "0.125" : "0.10",
                                                "general.reviews",
                                                false)))))))));
    return rig.run("export --format csv");
  }

  @Test
  void aFileThatASpreadsheetHasDamagedIsRefusedWithTheCause() {
    rig.run("import", saved(Rig.sample("sites-before-spreadsheet.csv")));
    String after = Rig.sample("sites-after-spreadsheet.csv");
    assertThat(rig.refused("import", saved(after)))
        .contains("\"42\" is what a spreadsheet makes of the stored \"0042\"");
    assertThat(rig.refused("import", saved(after.replace("\n42,", "\n0042,"))))
        .contains("\"7\" is what a spreadsheet makes of the stored \"007\"", "write '7");

    assertThat(rig.run("import", saved(after.replace("\n42,", "\n0042,").replace(",7,", ",007,"))))
        .contains("Acme Superstore", ": 1 change.");
    rig.run("import", saved("site,shop.general.title\n0042,'12345\n"));
    assertThat(rig.get("0042", "shop.general.title")).isEqualTo("12345");
    rig.set("0042", "shop.general.title", "007");
    rig.run("import", saved("site,shop.general.title\n0042,'7\n"));
    assertThat(rig.get("0042", "shop.general.title")).isEqualTo("7");
  }

  @Test
  void anExportGuardsWhatIsAtRiskAndLeavesNumbersAsNumbers() {
    String table = exportOfRiskyCells();
    assertThat(table.replace("\"", ""))
        .contains("\n'000,'007,", ",0.10\r", ",'0.125", ",false,", ",42,");
    assertThat(rig.run("import", saved(table))).contains("Nothing to change");
    assertThat(rig.run("import", saved("site, shop.general.title\n'000, '007\n")))
        .contains("Nothing to change");
  }

  @Test
  @OnlyInMatrix
  void anExportSurvivesLibreOfficeAndItsWorkbooksAreNamed() throws Exception {
    String table = saved(exportOfRiskyCells().replace("Acme Outlet", "Edited"));
    // The second asks it to detect dates, times and percentages too, as Excel does.
    for (String detect : List.of("false", "true")) {
      Path back =
          libreOffice(table, detect, "csv:Text - txt - csv (StarCalc):44,34,76")
              .resolve("table.csv");
      assertThat(back).content().contains(",0.1\n");
      assertThat(rig.run("import --dry-run", back.toString())).contains("Edited", "1 change would");
    }
    assertThat(
            rig.refused(
                "import", libreOffice(table, "false", "xlsx").resolve("table.xlsx").toString()))
        .contains("an Excel workbook (.xlsx)");
    assertThat(
            rig.refused(
                "import", libreOffice(table, "false", "ods").resolve("table.ods").toString()))
        .contains("an OpenDocument spreadsheet");
  }

  private Path libreOffice(String table, String detect, String format) throws Exception {
    Path out = rig.folder.resolve("saved");
    Process office =
        new ProcessBuilder(
                "soffice",
                "--headless",
                "-env:UserInstallation=" + rig.folder.resolve("office").toUri(),
                "--infilter=CSV:44,34,76,1,,1033,false," + detect,
                "--convert-to",
                format,
                "--outdir",
                out.toString(),
                table)
            .redirectErrorStream(true)
            .start();
    String output = new String(office.getInputStream().readAllBytes(), UTF_8);
    assertThat(office.waitFor()).as(output).isZero();
    return out;
  }

  @Test
  void aWorkbookIsNamedForWhatItIsWhateverItsName() {
    assertThat(rig.refused("import", saved("PK\003\004 xl/workbook.xml")))
        .contains("an Excel workbook (.xlsx)", "save the sheet as CSV");
  }

  @Test
  void emptiedCellsAreCountedAndResetTakesAValueAway() {
    assertThat(
            rig.run(
                "import", saved("site,name,hosts,shop.general.title\nacme,,,\nglobex,Globex,,\n")))
        .contains("Left alone: 3 empty cells", "(reset)", "Nothing to change");
    rig.run("import", saved("site,name,hosts,shop.general.title\nacme,(reset),(reset),(Reset)\n"));
    assertThat(rig.get("acme", "shop.general.title")).isEqualTo("Our shop");
    assertThat(rig.run("export --site acme")).doesNotContain("Acme", "acme.example");
  }
}
