package dev.sitegate.system.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.system.rig.Browser;
import dev.sitegate.system.rig.JspWiki;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Sells parts of the demo's unmodified JSPWiki, with nothing but a browser. */
public final class WikiPlans {
  private static final String EDIT = "/Edit.jsp?page=Main";

  private final Browser browser;
  private final int admin;
  private final int wiki;

  /** The browser is signed in to the admin. Both acme and globex have the wiki open. */
  public WikiPlans(Browser browser, int admin, int wiki) {
    this.browser = browser;
    this.admin = admin;
    this.wiki = wiki;
  }

  private Http visit(String site) {
    return new Http(wiki).with("Host", site + ".localhost:" + wiki);
  }

  private void awaitStatus(String site, String path, int status) {
    await().until(() -> visit(site).get(path).status() == status);
  }

  private void tick(String name, String value) {
    browser.find("[name=" + name + "][value='" + value + "']").click();
  }

  public void putEditingOnAPlanAndOfferItToTheOthers() throws IOException {
    browser
        .open(admin, "/admin/groups/gold")
        .type("sites", "acme")
        .press("Add to group")
        .press("Add");
    browser
        .open(admin, "/admin/apps/wiki")
        .press("Features")
        .picture("features-none")
        .press("New feature");
    browser.type("id", "editing").type("description", "Editing pages and attaching files");
    List.of("/Edit.jsp", "/Upload.jsp").forEach(path -> tick("offered", path));
    tick("default", "curtained");
    tick("group", "gold");
    browser
        .choose("design", "upgrade")
        .type("url", "http://globex.localhost" + EDIT)
        .picture("feature-new")
        .press("Check");
    browser
        .shows(
            "1 site will lose /Edit.jsp, /Upload.jsp",
            "403, the curtain: wiki:editing is curtained for globex")
        .picture("feature-checked");
    assertThat(visit("globex").get(EDIT).status()).isEqualTo(200);

    browser.press("Add feature").shows("Added wiki:editing").press("Curtain design");
    browser
        .type("link", "https://shop.example/gold?site={site}")
        .type("button", "See the gold plan")
        .picture("feature-design")
        .press("Save");

    await().until(() -> visit("globex").get(EDIT).body().contains("See the gold plan"));
    browser
        .open("globex", wiki, EDIT)
        .shows("Not part of your plan", "See the gold plan")
        .picture("wiki-offer");
    browser.open(admin, "/admin/plans").shows("wiki:editing").picture("plans");
    JspWiki.write(visit("acme"), "Prices", "Paid for");
    assertThat(visit("globex").get("/Wiki.jsp?page=Prices").body()).doesNotContain("Paid for");
  }

  public void switchSearchOffForTenMinutes() throws IOException {
    browser.open(admin, "/admin/apps/wiki/new-feature").type("id", "search");
    tick("offered", "/Search.jsp");
    tick("default", "enabled");
    browser
        .press("Check")
        .shows("No site loses")
        .press("Add feature")
        .press("Curtain")
        .choose("zone", "UTC");
    browser.driver.executeScript(
        "document.getElementById('until').value = arguments[0]",
        LocalDateTime.now(ZoneOffset.UTC)
            .plusMinutes(10)
            .truncatedTo(ChronoUnit.MINUTES)
            .toString());
    browser
        .type("windowMessage", "The index is being rebuilt.")
        .press("Add window")
        .press("Schedule");

    for (String site : List.of("acme", "globex")) {
      awaitStatus(site, "/Search.jsp?query=a", 503);
      assertThat(Long.parseLong(visit(site).get("/Search.jsp").header("Retry-After")))
          .isBetween(400L, 600L);
      assertThat(visit(site).get("/Wiki.jsp?page=Main").status()).isEqualTo(200);
    }
    browser
        .open("acme", wiki, "/Search.jsp")
        .shows("The index is being rebuilt.", "Expected back on");
  }

  /** Acme has the account tester. */
  public void makeAcmeReadOnly() throws IOException {
    browser
        .open(admin, "/admin/apps/wiki/features")
        .picture("features")
        .press("Add the read-only switch");
    browser.press("Set wiki:writing for acme to curtained").picture("board-features");
    await().until(() -> visit("acme").post("/Edit.jsp?page=Prices").status() == 503);

    assertThat(JspWiki.signsIn(visit("acme"))).isTrue();
    browser.open("acme", wiki, "/Edit.jsp?page=Prices");
    browser.andLoad(
        () ->
            browser.driver.executeScript(
                "HTMLFormElement.prototype.submit.call(document.getElementById('editform'))"));
    browser.shows("Read-only for now", "was not saved").picture("wiki-read-only");
    assertThat(visit("acme").get("/Wiki.jsp?page=Prices").body()).contains("Paid for");
    JspWiki.register(visit("globex"));
    assertThat(JspWiki.signsIn(visit("globex"))).isTrue();
  }

  /** Acme is in that group. It is open again afterwards. */
  public void suspendTheGroupEuInGerman() throws IOException {
    browser.open(admin, "/admin/groups/eu/design").press("Suspension");
    browser
        .type("language", "de")
        .type("title", "Gesperrt")
        .type("text", "Bitte melden Sie sich.")
        .picture("design-suspension")
        .press("Save");
    browser.press("Overview").press("Set group eu to curtained").press("Curtain");

    awaitStatus("acme", "/Wiki.jsp", 402);
    browser.open("acme", wiki, "/Wiki.jsp").shows("Gesperrt");
    assertThat(browser.find("html").getDomAttribute("lang")).isEqualTo("de");
    browser.open(admin, "/admin/sites/acme/design?app=wiki:editing").shows("wiki:editing for acme");
    browser.open(admin, "/admin/groups/eu").press("Set group eu to enabled").press("Enable");
    awaitStatus("acme", "/Wiki.jsp", 200);
  }

  /** The agent has read the style sheet from the WAR. */
  public void restyleAcmeFromTheWarsOwnFile() throws IOException {
    String sheet = "/templates/default/haddock.css";
    browser
        .open(admin, "/admin/sites/acme/files")
        .shows("The app’s own files")
        .picture("wiki-files");
    browser
        .type("path", "http://acme.localhost:" + wiki + sheet)
        .press("Add file")
        .shows("Visitors get the app’s own today");
    browser.driver.executeScript(
        "document.querySelector('.CodeMirror').CodeMirror.replaceRange('.ours{color:teal}', {line:"
            + " 0, ch: 0})");
    browser.press("Save").shows("Saved " + sheet + ".");
    await().until(() -> visit("acme").get(sheet).body().startsWith(".ours"));
    assertThat(".ours{color:teal}" + visit("globex").get(sheet).body())
        .isEqualTo(visit("acme").get(sheet).body());
  }
}
