package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Receiver;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Browser;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/**
 * The main journeys, in real Chromium, with the admin and two nodes of the demo's shop on one
 * database.
 */
class BrowserIT {
  private static Rig rig;
  private static Browser browser;
  private static int admin;
  private static final List<Http> NODES = new ArrayList<>();

  @BeforeAll
  static void start() throws Exception {
    rig = new Rig("sitegate.schemas", "").migrate();
    browser = rig.keep(new Browser());
    rig.load(Rig.sample("sites.json"));
    rig.services.accounts.add(Rig.ROOT, "ada", Rig.PASSWORD, Grant.EVERYTHING);
    admin = rig.http().port();
    for (String name : List.of("web-1", "web-2")) {
      Path base = rig.folder.resolve(name);
      Built.copy(Built.ROOT.resolve("demo/samples/shop/target/shop"), base.resolve("webapps/ROOT"));
      NODES.add(
          rig.keep(
                  Container.TOMCAT_10.start(
                      base,
                      Machine.java(),
                      "-Dsitegate.config=" + rig.configFile("sitegate.node.name", name)))
              .http());
    }
    await()
        .until(
            () ->
                rig.services.store.read().apps().get("shop").schema() != null
                    && !rig.services.store.read().apps().get("shop").choices().isEmpty());
    browser
        .open(admin, "/")
        .picture("sign-in")
        .type("name", "ada")
        .type("password", Rig.PASSWORD)
        .press("Sign in");
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  @AfterEach
  void noScriptFailedAndNothingWasBlocked() {
    assertThat(browser.complaints()).isEmpty();
  }

  private static void nodesAnswer(String path, int status) {
    browser.shows("Live on 2 of 2 nodes");
    assertThat(NODES).allSatisfy(node -> assertThat(node.get(path).status()).isEqualTo(status));
  }

  @Test
  void oneClickOnTheBoardAndBothNodesFollow() throws IOException {
    browser.open(admin, "/").press("Set shop for acme to curtained");
    nodesAnswer("/acme/shop/", 503);
    browser.picture("board");
    assertThat(browser.find("[id='acme.shop']").getText()).contains("Curtained", "set here");

    browser.open(NODES.get(0).port(), "/acme/shop/a/b/c").shows("Acme is at the forge");
    assertThat(browser.find("img").getDomProperty("naturalWidth")).isNotEqualTo("0");
    assertThat(browser.find("body").getCssValue("background-color")).contains("181, 50, 30");

    browser.open(admin, "/").press("Set shop for acme to disabled");
    nodesAnswer("/acme/shop/", 404);
    // The focus stays on the button, so the keyboard can carry on from there.
    browser.andLoad(() -> browser.keys(Keys.ENTER, Keys.TAB, Keys.ENTER));
    nodesAnswer("/acme/shop/", 200);
  }

  @Test
  void takingAWholeAppDownAsksFirstAndCanBeRolledBack() throws IOException {
    browser
        .open(admin, "/")
        .press("Set app blog to disabled")
        .shows("Disable app blog?", "2 pairs")
        .picture("confirm");
    assertThat(NODES.get(0).get("/acme/blog/").status()).isEqualTo(200);
    browser.type("reason", "Spam wave").press("Disable");
    nodesAnswer("/acme/blog/", 404);

    browser
        .open(admin, "/history?app=blog")
        .shows("ada", "Spam wave")
        .picture("history")
        .press("Revision " + rig.revision())
        .picture("revision")
        .press("Roll back")
        .press("Roll back");
    nodesAnswer("/acme/blog/", 200);
  }

  @Test
  void tickedSitesChangeTogether() {
    browser.open(admin, "/?q=globex").find("[data-tick-all]").click();

    browser
        .choose("level", "shop")
        .choose("to", "curtained")
        .press("Apply")
        .shows("1 pair")
        .press("Curtain");

    nodesAnswer("/globex/shop/", 503);
    rig.setStatus("globex", "shop", Status.ENABLED);
  }

  @Test
  void settingsShowTheirErrorsKeepWhatWasTypedAndReachTheShop() throws IOException {
    browser
        .open(admin, "/sites/globex/apps/shop/settings")
        .type("general.title", "<Trade> & co")
        .type("general.page_size", "500")
        .shows("Not saved yet")
        .press("Save")
        .shows("500 is above the maximum, 200")
        .picture("settings");
    assertThat(browser.driver.findElement(By.id("general.title")).getDomProperty("value"))
        .isEqualTo("<Trade> & co");

    browser
        .type("general.page_size", "2")
        .type("payments.api_key", "planted")
        .find("[value=Kitchen]")
        .click();
    browser.press("Save").shows("Saved 4 settings");
    nodesAnswer("/globex/shop/", 200);
    assertThat(browser.driver.getPageSource()).doesNotContain("planted");
    browser.press("Save").shows("Nothing to change");

    browser
        .open(NODES.get(1).port(), "/globex/shop/")
        .shows("<Trade> & co", "2 products a page", "Payments are on", "listener last heard");
    browser
        .open(admin, "/compare?left=acme&right=globex")
        .shows("<Trade> & co", "(secret)")
        .picture("compare");
  }

  @Test
  void aCurtainGetsItsMessageAWindowInAZoneAndAPreviewLink() throws IOException {
    browser.open(admin, "/sites/initech/apps/shop/curtain").type("message", "Back <soon>");
    assertThat(browser.find("figure").getText()).contains("Back <soon>");
    browser.press("Save the message");
    browser.driver.executeScript("document.getElementById('from').value = '2999-07-01T09:00'");
    browser
        .choose("zone", "Asia/Tokyo")
        .choose("status", "enabled")
        .press("Add window")
        .picture("curtain");
    assertThat(rig.export()).contains("2999-07-01T00:00:00Z");

    int node = NODES.get(0).port();
    String link =
        browser
            .press("Preview links")
            .type("page", "http://127.0.0.1:" + node + "/initech/shop/")
            .press("Create link")
            .picture("previews")
            .find("#once")
            .getDomProperty("value");
    await().until(() -> rig.services.nodes.spread(rig.revision()).isComplete());
    browser
        .open(node, "/initech/shop/")
        .shows("Back <soon>", "Expected back on 1 July 2999")
        .picture("built-in-curtain")
        .driver
        .get(link);
    browser.shows("Our shop").open(node, "/initech/shop/").shows("Our shop");
    browser
        .open(admin, "/sites/initech/previews")
        .press("Revoke")
        .shows("Live on 2 of 2 nodes")
        .open(node, "/initech/shop/")
        .shows("Back <soon>");
  }

  @Test
  void aSiteIsClonedEditedAndDeletedAndAnAppIsMade() throws IOException {
    browser
        .open(admin, "/sites/acme")
        .picture("site")
        .press("Clone")
        .type("id", "hooli")
        .type("hosts", "not a host!")
        .press("Create site")
        .shows("is not a host name")
        .picture("new-site");
    browser.type("hosts", "hooli.example").press("Create site");
    nodesAnswer("/hooli/shop/", 200);
    browser
        .type("name", "Hooli")
        .press("Save")
        .open(admin, "/sites")
        .shows("Hooli", "hooli.example")
        .picture("sites");
    browser.open(admin, "/sites/hooli").press("Delete site").shows("2 pairs").press("Delete");
    nodesAnswer("/hooli/shop/", 404);

    browser
        .open(admin, "/apps")
        .picture("apps")
        .press("New app")
        .type("id", "forum")
        .type("schema", "{\"app\": \"forum\",}")
        .press("Create app")
        .shows("invalid JSON")
        .picture("new-app");
    browser.type("schema", "{\"app\": \"forum\"}").press("Create app").picture("app");
    rig.sql(
        "insert into $ns.discovered_key values ('forum', 'env', 'FORUM_PASSWORD',"
            + " 'org.example.forum.Startup', true, false)");
    browser
        .press("Discovered keys")
        .picture("discovered")
        .press("Adopt")
        .press("Managed")
        .shows("FORUM_PASSWORD", "Secret")
        .press("Overview")
        .press("Delete app")
        .press("Delete")
        .shows("Deleted the app forum");
  }

  @Test
  void aDocumentIsCheckedAndThenImported() throws IOException {
    browser
        .open(admin, "/transfer")
        .find("#file")
        .sendKeys(
            rig.write("import.json", "{\"sites\": {\"acme\": {\"description\": \"Imported\"}}}")
                .toString());

    browser.find("[name=dryRun]").click();
    browser
        .shows("Not imported yet", "description: Imported")
        .picture("transfer")
        .find("[name=confirmed]")
        .click();

    browser.shows("Imported, with 1 change");
  }

  @Test
  void nodesUsersAndTokensAreManaged() throws IOException {
    browser.open(admin, "/nodes").shows("web-1", "web-2", "Works").picture("nodes");
    browser
        .open(admin, "/explain?url=/initech/shop/cart")
        .shows("the curtain", "Set by")
        .picture("explain");
    browser
        .open(admin, "/users")
        .type("name", "eve")
        .type("password", Rig.PASSWORD)
        .choose("role", "editor")
        .type("sites", "acme")
        .press("Add user")
        .shows("Editor of acme")
        .picture("users")
        .press("Edit eve")
        .picture("user")
        .press("Remove user")
        .press("Remove")
        .shows("Removed the user eve");
    String token =
        browser
            .open(admin, "/tokens")
            .type("name", "deploy")
            .press("Create token")
            .picture("tokens")
            .find("#once")
            .getDomProperty("value");
    assertThat(rig.http().with("Authorization", "Bearer " + token).get("/api/v1/me").status())
        .isEqualTo(200);
    browser
        .open(admin, "/account")
        .type("current", "wrong")
        .type("password", Rig.PASSWORD)
        .press("Change password")
        .shows("That is not your password")
        .picture("account");
  }

  @Test
  void aProtectedSiteOpensOnlyWithASecondPersonAndAWebhookTellsOfIt() throws IOException {
    Receiver chat = rig.keep(new Receiver());
    rig.run("site add bank --clone globex");
    browser
        .open(admin, "/webhooks")
        .type("url", chat.url())
        .type("site", "bank")
        .press("Add webhook")
        .pictures("webhooks");
    browser.open(admin, "/sites/bank").press("Protect").press("Set shop for bank to curtained");
    nodesAnswer("/bank/shop/", 503);

    browser
        .press("Set shop for bank to enabled")
        .shows(
            "waits for approval",
            "your own",
            "Proposals 1",
            "bank: shop, from curtained to enabled")
        .pictures("own-proposal");
    rig.api("editor")
        .send(
            "PUT",
            "/api/v1/sites/bank/file?path=/static/theme.css&reason=New+colours",
            "a { color: teal }");
    browser
        .open(admin, "/proposals")
        .shows("Proposals 2")
        .pictures("proposals")
        .press("Proposal 2")
        .shows("+ a { color: teal }")
        .pictures("proposal");
    browser
        .type("comment", "Looks right")
        .press("Approve")
        .shows("Approved by ada", "Looks right", "Proposals 1");
    nodesAnswer("/bank/shop/", 503);
    rig.api("editor").send("POST", "/api/v1/proposals/1/approve", "");
    await().until(() -> NODES.get(0).get("/bank/shop/").status() == 200);

    chat.received(8);
    browser
        .open(admin, "/webhooks/1")
        .press("Send a test")
        .shows("proposal.approved 1", "HTTP 200")
        .pictures("webhook");
    assertThat(chat.received(9).get(8).json("text")).isEqualTo("This is a test from Sitegate.");
    Stream.of("webhook remove 1", "site remove bank").forEach(rig::run);
  }

  @Test
  void aCustomerReplacesTheLogoThatTheNodesOfferAndBrowsersAskForItAgain() throws IOException {
    rig.run("site add client --clone globex");
    rig.services.accounts.add(
        Rig.ROOT, "carl", Rig.PASSWORD, Grant.of("customer", List.of("client")));
    await()
        .until(
            () ->
                rig.query("select path from $ns.app_file join $ns.app_file_content using (hash)")
                    .contains("/static/logo.png"));
    assertThat(rig.query("select path from $ns.app_file"))
        .noneMatch(path -> path.contains("WEB-INF") || path.endsWith(".jsp"));
    signInAs("carl");
    try {
      browser
          .shows("Your look")
          .picture("customer-home")
          .press("Shop")
          .type("general.title", "Our own")
          .press("Save");
      await().until(() -> NODES.get(0).get("/client/shop/").body().contains("Our own"));
      assertThat(NODES.get(0).get("/globex/shop/").body()).doesNotContain("Our own");
      browser.press("Files");
      await().until(() -> browser.find(".gallery img").getDomProperty("naturalWidth").equals("56"));
      browser
          .picture("customer-files")
          .press("Replace /static/logo.png of shop")
          .shows("Visitors get the app’s own today", "may keep that for some days");
      browser.find("#replacement").sendKeys(rig.write("false.png", "Just text").toString());
      browser.press("Save").shows("does not hold one");
      browser.find("#replacement").sendKeys(Browser.image(rig.folder, 90).toString());
      browser.press("Save").shows("Saved /static/logo.png.");
      await()
          .until(
              () ->
                  NODES
                      .get(0)
                      .get("/client/shop/static/logo.png")
                      .header("Cache-Control")
                      .equals("no-cache"));
      assertThat(NODES.get(0).get("/globex/shop/static/logo.png").header("Cache-Control"))
          .isEmpty();

      browser
          .press("Files")
          .type("path", "https://shops.example/client/shop/static/base.css?v=3")
          .press("Add file");
      assertThat(browser.find("#content").getDomProperty("value"))
          .isEqualTo(NODES.get(0).get("/client/shop/static/base.css").body());
      browser
          .press("Files")
          .type("path", "/images/logo.png")
          .find("#content")
          .sendKeys(Browser.image(rig.folder, 90).toString());
      browser.press("Add file").shows("visitors may not get it", "It has /static/logo.png");
      assertThat(rig.run("explain /client/shop/images/logo.png")).contains("may never ask for it");
    } finally {
      signInAs("ada");
      rig.run("site remove client");
    }
  }

  private static void signInAs(String name) {
    browser
        .open(admin, "/")
        .press("Sign out")
        .type("name", name)
        .type("password", Rig.PASSWORD)
        .press("Sign in");
  }
}
