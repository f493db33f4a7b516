package dev.sitegate.system.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Browser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/**
 * In real Chromium: what was typed survives, a double click does no harm, and a phone leads with
 * the search.
 */
class TypedWorkIT {
  private static Rig rig;
  private static Browser browser;
  private static int admin;

  @BeforeAll
  static void start() {
    rig = Rig.withSamples();
    browser = rig.keep(new Browser());
    rig.services.accounts.add(Rig.ROOT, "ada", Rig.PASSWORD, Grant.EVERYTHING);
    admin = rig.http().port();
    browser.open(admin, "/");
    signIn();
  }

  private static void signIn() {
    browser.type("name", "ada").type("password", Rig.PASSWORD).press("Sign in");
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  @AfterEach
  void noScriptFailed() {
    browser.on(false);
    assertThat(browser.complaints()).isEmpty();
  }

  private static String valueOf(String id) {
    return browser.driver.findElement(By.id(id)).getDomProperty("value");
  }

  @Test
  void theEditorsTextSurvivesALinkAFailedSaveAndAnEndedSignIn() {
    String editor = "/sites/acme/files/edit?path=/a.css";
    browser.open(admin, editor).find(".CodeMirror").click();
    browser
        .keys("a { color: teal }")
        .press("Overview")
        .open(admin, editor)
        .shows("It is not saved yet", "color: teal");

    rig.sql("alter table $ns.site_file add constraint broken check (false) not valid");
    browser.press("Save").shows("Go back to the form");
    rig.sql("alter table $ns.site_file drop constraint broken");
    browser.open(admin, editor).shows("color: teal");

    rig.sql("delete from $ns.sign_in");
    browser.press("Save").shows("Your sign-in had ended");
    signIn();
    browser.shows("color: teal").press("Save").shows("Saved /a.css");
    assertThat(rig.run("file get --site acme /a.css")).isEqualTo("a { color: teal }");
    assertThat(browser.open(admin, editor).find("main").getText()).doesNotContain("not saved yet");
  }

  @Test
  void aDraftHoldsNoSecretAndDoesNotOverwriteAColleagueUnnoticed() {
    String settings = "/sites/globex/apps/shop/settings";
    browser.open(admin, settings).type("general.title", "Mine").type("payments.api_key", "planted");
    assertThat(browser.driver.executeScript("return JSON.stringify(sessionStorage)").toString())
        .contains("Mine")
        .doesNotContain("planted");
    rig.set("globex", "shop.general.title", "Theirs");
    browser.open(admin, settings).press("Save").shows("it is now Theirs");
    browser.open(admin, settings).press("Discard it");
    assertThat(valueOf("general.title")).isEqualTo("Theirs");
  }

  @Test
  void aCurtainGoesUpWithItsTypedMessageAndTheOtherFormKeepsItsText() {
    browser
        .open(admin, "/sites/globex/apps/shop/curtain")
        .type("windowMessage", "For later")
        .type("message", "Stocktaking")
        .press("Set shop for globex to curtained");
    assertThat(rig.run("status --site globex --app shop")).contains("curtained", "Stocktaking");
    assertThat(valueOf("windowMessage")).isEqualTo("For later");
  }

  @Test
  void theDesignerKeepsItsLogoThroughAnError() throws IOException {
    browser
        .open(admin, "/sites/initech/design")
        .find("#logo")
        .sendKeys(Browser.image(rig.folder, 70).toString());
    browser
        .type("title", "Closed")
        .type("status", "1")
        .press("Save")
        .shows("a status from 400 to 599")
        .type("status", "402");
    await().until(() -> browser.find("#designed").getText().equals("Initech\nClosed"));
    browser.press("Save").shows("Saved the curtain’s design");
    assertThat(rig.run("file list --site initech")).contains("/logo-");
  }

  @Test
  void aDoubleClickShowsTheOneTokenThatItMadeAndAReloadMakesNoOther() {
    browser.open(admin, "/tokens").type("name", "deploy").type("for", "ada");
    browser.andLoad(
        () -> new Actions(browser.driver).doubleClick(browser.find("main .primary")).perform());
    assertThat(valueOf("once")).startsWith("sg_");
    browser
        .andLoad(() -> browser.driver.navigate().refresh())
        .shows("has been made already", "Held by ada");
    browser.press("Revoke deploy").shows("cannot be rolled back");
    assertThat(rig.run("token list")).contains("deploy");
    browser.press("Revoke").shows("Revoked the token deploy");
  }

  @Test
  void anOlderExportShowsWhatItOpensFirstAndImportsOnlyWhatItHasShown() throws IOException {
    rig.run("site add zenith --clone acme");
    Path older =
        rig.write(
            "older.json", rig.export().replace("\"name\": \"Acme\"", "\"name\": \"Acme Ltd\""));
    rig.setStatus("zenith", "shop", Status.CURTAINED);
    browser.open(admin, "/transfer").find("#file").sendKeys(older.toString());
    browser
        .click("Show the changes")
        .shows("zenith: shop, from curtained to enabled")
        .picture("import-opens");
    assertThat(browser.find(".changes tbody th").getText()).isEqualTo("shop for zenith");

    rig.setStatus("zenith", "blog", Status.CURTAINED);
    browser.click("Import this").shows("Nothing was changed", "zenith: blog, shop");
    browser.find("[value=statuses]").click();
    browser.click("Show the changes").shows("It would make 1 change");
    browser
        .andLoad(
            () ->
                new Actions(browser.driver).doubleClick(browser.find("[name=confirmed]")).perform())
        .shows("Imported, with 1 change");
    assertThat(rig.status("zenith", "shop")).isEqualTo(Status.CURTAINED);
  }

  @Test
  void theTrafficIsInOneZoneAndSaysWhenItStopsUpdating() {
    browser.driver.executeCdpCommand(
        "Emulation.setTimezoneOverride", Map.of("timezoneId", "Asia/Tokyo"));
    assertThat(browser.open(admin, "/sites/acme").find("#traffic").getDomProperty("textContent"))
        .contains("GMT+9")
        .doesNotContain("UTC");
    rig.sql("delete from $ns.sign_in");
    browser.shows("no longer updates").press("Sign in again");
    signIn();
  }

  @Test
  void onAPhoneTheFirstControlAfterASearchCurtainsThatSite() {
    rig.run("site add pocket --clone acme");
    browser
        .on(true)
        .open(admin, "/")
        .type("q", "https://shops.example/pocket/shop/")
        .andLoad(() -> browser.keys(Keys.ENTER));
    assertThat(browser.find("header").getRect().height).isLessThan(60);
    WebElement first =
        browser.driver.findElements(By.cssSelector(".status > button")).stream()
            .filter(WebElement::isDisplayed)
            .findFirst()
            .orElseThrow();
    assertThat(first.getDomAttribute("aria-label")).isEqualTo("Enabled: site pocket");
    assertThat(first.getRect().y).isLessThan(450);
    browser.press("Set site pocket to curtained").press("Curtain");
    assertThat(browser.find(".flash").getRect().y + browser.find(".flash").getRect().height)
        .isLessThanOrEqualTo(browser.find("h1").getRect().y);
    assertThat(rig.status("pocket", "shop")).isEqualTo(Status.CURTAINED);
  }
}
