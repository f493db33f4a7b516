package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.system.rig.Browser;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Child;
import dev.sitegate.system.rig.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;

/** Two hundred sites are set up and run in {@code demo/run}, from a browser alone. */
@OnlyInMatrix
class ManySitesIT {
  private static final String BACK = "Expected back on 31 January 2999, 10:00 Europe/Berlin";

  private final int port = Ports.next();
  private Path data;
  private Browser browser;

  @Test
  void aTableAPlanALogoAndARegionsCurtainTakeNoDeployment() throws Exception {
    data = Files.createTempDirectory(Built.TARGET, "demo");
    try (Child demo = Child.demo(port, data);
        Browser started = new Browser()) {
      browser = started;
      demo.until(() -> demo.output().contains("Ready."));
      browser
          .open(port, "/admin/")
          .type("name", "admin")
          .type("password", Files.readString(data.resolve("admin-password")))
          .press("Sign in");

      importTable();
      putOnPlan();
      giveLogo();
      editStyleSheet();
      designCurtain();
      closeRegion();

      assertThat(browser.complaints()).isEmpty();
    }
  }

  private void answers(String path, int status) {
    await().until(() -> new Http(port).get(path).status() == status);
  }

  private String image(int width) throws IOException {
    return Browser.image(data, width).toString();
  }

  private void importTable() throws IOException {
    String table =
        IntStream.range(0, 200)
            .mapToObj(i -> "t%03d;Tenant %1$d;%s\n".formatted(i, i % 2 == 0 ? "eu" : ""))
            .collect(Collectors.joining("", "Site;Name;Groups\n", ""));
    browser
        .open(port, "/admin/transfer")
        .find("#file")
        .sendKeys(Files.writeString(data.resolve("tenants.csv"), table).toString());
    browser.find("#import .primary").click();
    browser.shows("Not imported yet").press("Import this").shows("Imported, with 300 changes");
    answers("/t000/shop/", 404);
  }

  private void putOnPlan() throws IOException {
    browser
        .open(port, "/admin/?q=tenant")
        .choose("everyMatch", "All 200 matching sites")
        .choose("target", "gold")
        .press("Add to group")
        .shows("200 sites")
        .pictures("reach");
    browser.andLoad(() -> browser.find("[name=confirmed]").click());
    answers("/t000/shop/", 200);
    browser.open(port, "/t199/shop/").shows("Tenant 199", "50 products");
    browser.open(port, "/admin/groups").shows("200 sites").pictures("groups");
    browser
        .open(port, "/admin/groups/gold/apps/shop/settings")
        .shows("Reaches 200 sites")
        .pictures("group-settings");
    browser.open(port, "/admin/sites/t000/apps/shop/settings").shows("gold");
  }

  private void giveLogo() throws IOException {
    browser
        .open(port, "/admin/sites/t001/files")
        .type("path", "/static/")
        .find("#content")
        .sendKeys(image(120));
    browser
        .press("Add file")
        .open(port, "/admin/sites/t001/files")
        .shows("/static/logo.png")
        .pictures("files");

    await()
        .until(
            () ->
                browser
                    .open(port, "/t001/shop/")
                    .find("header img")
                    .getDomProperty("naturalWidth")
                    .equals("120"));
    assertThat(browser.open(port, "/t003/shop/").find("header img").getDomProperty("naturalWidth"))
        .isEqualTo("56");
  }

  private void editStyleSheet() throws IOException {
    browser
        .open(port, "/admin/groups/gold/files")
        .type("path", "/static/theme.css")
        .press("Add file");
    for (String line : List.of("header { color: teal }\n", "main { color: navy }\n")) {
      browser.find(".CodeMirror").click();
      browser.driver.switchTo().activeElement().sendKeys(line);
      browser.shows("Reaches 200 sites").press("Save");
    }

    assertThat(browser.find(".CodeMirror .cm-property").getText()).isEqualTo("color");
    assertThat(browser.find(".diff ins").getText()).isEqualTo("+ main { color: navy }");
    browser.pictures("editor");
    await().until(() -> new Http(port).get("/t003/shop/static/theme.css").body().contains("navy"));
  }

  private void designCurtain() throws IOException {
    browser
        .open(port, "/admin/groups/eu/design")
        .type("title", "Europe is <moving>")
        .type("text", "We are changing data centres.")
        .find("#logo")
        .sendKeys(image(80));
    browser.press("Save");
    browser.driver.executeScript("document.getElementById('back').value = '2999-01-31T10:00'");
    browser.choose("zone", "Europe/Berlin").find("#logo").sendKeys(image(160));

    await()
        .untilAsserted(
            () ->
                assertThat(browser.find("#designed").getText())
                    .contains("Europe is <moving>", "data centres", BACK));
    browser.shows("Reaches 101 sites").pictures("designer").press("Save").shows(BACK);
    assertThat(browser.open(port, "/admin/groups/eu/files").find("main").getText())
        .containsOnlyOnce("/logo-");
    browser.open(port, "/admin/sites/t000/design").shows("shows the curtain of the group eu");
  }

  private void closeRegion() throws IOException {
    browser.open(port, "/admin/groups/eu");
    assertThat(browser.find("[data-count=curtained]").getText()).isEqualTo("0");
    browser.press("Set group eu to curtained").shows("101 sites").press("Curtain");
    answers("/t000/shop/", 503);
    answers("/t001/shop/", 200);

    // The page brings its graph up to date by itself.
    await()
        .ignoreExceptions()
        .until(() -> !browser.find("[data-count=curtained]").getText().equals("0"));
    assertThat(browser.driver.findElements(By.cssSelector(".graph .mark"))).isNotEmpty();
    browser.pictures("group").open(port, "/admin/sites/t000").pictures("site-traffic");
    browser.open(port, "/admin/?group=eu&q=t00").shows("Tenant 2").pictures("board-of-group");
    browser
        .open(port, "/t000/shop/")
        .shows("Europe is <moving>", "Tenant 0", BACK)
        .pictures("designed-curtain");
    assertThat(browser.find("img").getDomProperty("naturalWidth")).isEqualTo("160");
  }
}
