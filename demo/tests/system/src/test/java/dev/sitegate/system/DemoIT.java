package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Receiver;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.system.feature.WikiPlans;
import dev.sitegate.system.rig.Browser;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Child;
import dev.sitegate.system.rig.JspWiki;
import dev.sitegate.system.rig.Matrix;
import dev.sitegate.system.rig.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * {@code demo/run --wiki}, as a newcomer sees it: the shop, and unmodified JSPWiki as several
 * sites.
 */
class DemoIT {
  private Path data;
  private int port;

  private static String printed(Child demo, String pattern) {
    demo.until(() -> demo.output().contains("Ready."));
    return Pattern.compile(pattern)
        .matcher(demo.output())
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  @Test
  void showsWhatItPromisesStopsWholeAndKeepsItsData() throws Exception {
    data = Files.createTempDirectory(Built.TARGET, "demo data");
    port = Ports.next();
    Http http = new Http(port);
    try (Child demo = Child.demo(port, data, "--wiki")) {
      Rig.signIn(http, "/admin", "admin", printed(demo, "Password +(\\w+)"));
      assertThat(http.get("/acme/shop/").body()).contains("Acme Outlet", "25 products", "<header>");
      assertThat(http.get("/globex/shop/").body()).contains("Our shop", "6 products", "<aside>");
      assertThat(
              Stream.of("/initech/shop/", "/blog/globex/", "/blog/acme/", "/cart")
                  .map(path -> http.get(path).status()))
          .containsExactly(503, 404, 200, 404);
      checkCartsAndLogins();
      checkDatabase();
      if (Matrix.isOn()) {
        checkHangingShop();
      }

      Child second = Child.demo(port, data);
      assertThat(second.status()).isEqualTo(1);
      assertThat(second.output()).contains("Port " + port + " is already in use");

      checkWikis(
          new Http(Integer.parseInt(printed(demo, "acme\\.localhost:(\\d+)/"))),
          level -> http.post("/admin/status", "csrf", Rig.csrf(http.get("/admin/")), "set", level));
    }
    assertThat(ProcessHandle.allProcesses().map(process -> process.info().commandLine().orElse("")))
        .noneMatch(command -> command.contains(data.toString()));

    if (!Matrix.isOn()) {
      return;
    }
    try (Child demo = Child.demo(port, data, "--boot")) {
      assertThat(printed(demo, "Password +(\\w+)"))
          .isEqualTo(Files.readString(data.resolve("admin-password")));
      assertThat(http.get("/admin/?app=wiki&status=curtained").body()).contains("Globex");
      checkBoard(Integer.parseInt(printed(demo, ":(\\d+)/acme/board/")));
      await()
          .untilAsserted(
              () ->
                  assertThat(http.get("/admin/apps/board/new-feature").body())
                      .contains("value=\"/new/**\""));
    }
  }

  private static void checkBoard(int boardPort) throws IOException {
    await().until(() -> new Http(boardPort).get("/globex/board/").status() == 200);
    try (Browser browser = new Browser()) {
      browser.open(boardPort, "/acme/board/").press("Post a notice").picture("board-login");
      browser.find("[name=username]").sendKeys("demo");
      browser.find("[name=password]").sendKeys("demo");
      browser.press("Sign in").find("[name=text]").sendKeys("Anvils <b>half</b> price");
      browser
          .press("Post")
          .shows("Acme's own board", "Anvils <b>half</b> price")
          .picture("board-acme");
      browser.open(boardPort, "/globex/board/").shows("Notice board", "no notices yet");
      browser.press("Post a notice").shows("Password");
      assertThat(browser.complaints()).isEmpty();
    }
  }

  private void checkCartsAndLogins() throws IOException {
    try (Browser browser = new Browser()) {
      browser.open(port, "/").shows("One webapp, three sites").picture("demo-sites");
      browser.press("/acme/shop/").picture("demo-acme").press("Add Oil can to the cart");
      browser.shows("Oil can", "Cart (1)").picture("demo-cart");
      browser.open(port, "/acme/shop/account/").picture("demo-login");
      browser.find("[name=j_username]").sendKeys("customer");
      browser.find("[name=j_password]").sendKeys("customer");
      browser.press("Sign in").shows("You are signed in as customer", "Cart (1)");

      browser.open(port, "/globex/shop/").shows("Sign in", "Cart (0)").picture("demo-globex");
      browser.press("Add Bench vice to the cart").shows("Bench vice", "Cart (1)");
      browser.open(port, "/acme/shop/account/").press("Sign out").shows("Sign in", "Cart (0)");
      browser.open(port, "/globex/shop/cart").shows("Bench vice");
      browser.open(port, "/globex/shop/reports/").shows("Not part of your plan");
      browser.open(port, "/acme/shop/reports/").shows("Sales this week");
    }
  }

  private void checkHangingShop() throws IOException {
    try (Browser browser = new Browser();
        Receiver receiver = new Receiver()) {
      browser
          .open(port, "/admin/webhooks")
          .type("name", "admin")
          .type("password", Files.readString(data.resolve("admin-password")))
          .press("Sign in");
      browser.type("url", receiver.url()).press("Add webhook");
      browser
          .open(port, "/admin/sites/globex/apps/shop/settings")
          .choose(browser.find("select[name*=hang]").getDomAttribute("id"), "Yes");
      browser.press("Save").open(port, "/admin/");

      await()
          .ignoreExceptions()
          .until(
              () ->
                  browser
                      .find("#attention")
                      .getText()
                      .matches("(?s).*shop for globex \\d+ requests have had no answer.*"));
      browser.picture("demo-hanging");
      assertThat(new Http(port).get("/acme/shop/").status()).isEqualTo(200);
      await()
          .until(
              () ->
                  receiver.requests.stream()
                      .anyMatch(request -> request.body().contains("The site globex is failing")));
      browser
          .open(port, "/admin/sites/globex/apps/shop/settings")
          .choose(browser.find("select[name*=hang]").getDomAttribute("id"), "No");
      browser.press("Save");
    }
  }

  private void checkDatabase() throws IOException, SQLException {
    String url =
        Files.readAllLines(data.resolve("sitegate.properties")).stream()
            .filter(line -> line.startsWith("sitegate.store="))
            .findFirst()
            .orElseThrow()
            .split("=", 2)[1];
    assertThatThrownBy(() -> DriverManager.getConnection(url, "postgres", "wrong"))
        .hasMessageContaining("password authentication failed");
    try (Connection connection =
            DriverManager.getConnection(
                url, "postgres", Files.readString(data.resolve("database-password")));
        ResultSet row =
            connection
                .createStatement()
                .executeQuery(
                    "select current_setting('fsync') || ' ' ||"
                        + " current_setting('listen_addresses')")) {
      assertThat(row.next() ? row.getString(1) : "").isEqualTo("on 127.0.0.1");
    }
  }

  private void checkWikis(Http wiki, Consumer<String> click) throws IOException {
    Function<String, String> page =
        site ->
            await()
                .atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofMillis(300))
                .ignoreExceptionsInstanceOf(UncheckedIOException.class)
                .until(
                    () -> visit(wiki, site).get("/Wiki.jsp?page=Main"),
                    reply -> reply.status() == 200)
                .body();
    assertThat(page.apply("acme"))
        .contains("Acme Handbook", "only on the site <b>acme</b>", "discerning coyote")
        .doesNotContain("globex");
    assertThat(page.apply("globex"))
        .contains("Globex Wiki", "only on the site <b>globex</b>", "for staff only")
        .doesNotContain("acme");

    JspWiki.register(visit(wiki, "acme"));
    assertThat(Stream.of("acme", "globex").map(site -> JspWiki.signsIn(visit(wiki, site))))
        .containsExactly(true, false);
    assertThat(data.resolve("wiki/sites/acme/users.xml")).content().contains("tester");

    if (Matrix.isOn()) {
      checkPlans(wiki.port());
    }

    click.accept("globex/wiki/curtained");
    await().until(() -> visit(wiki, "globex").get("/").status() == 503);
    assertThat(visit(wiki, "initech").get("/").status()).isEqualTo(404);
    click.accept("initech/wiki/enabled");
    assertThat(page.apply("initech")).contains("Initech Wiki").doesNotContain("only on the site");
    assertThat(data.resolve("wiki/sites/initech/pages")).isDirectory();
    assertThat(visit(wiki, "acme").get("/").status()).isEqualTo(200);
  }

  private void checkPlans(int wikiPort) throws IOException {
    try (Browser browser = new Browser()) {
      browser
          .open(port, "/admin/")
          .type("name", "admin")
          .type("password", Files.readString(data.resolve("admin-password")))
          .press("Sign in");
      WikiPlans plans = new WikiPlans(browser, port, wikiPort);
      plans.putEditingOnAPlanAndOfferItToTheOthers();
      plans.switchSearchOffForTenMinutes();
      plans.makeAcmeReadOnly();
      plans.suspendTheGroupEuInGerman();
      plans.restyleAcmeFromTheWarsOwnFile();
      // The wiki's own pages ask for a few things that it lacks.
      assertThat(browser.complaints())
          .allMatch(complaint -> complaint.contains(".localhost:" + wikiPort));
    }
  }

  /** A new visitor of a site's wiki. */
  private static Http visit(Http wiki, String site) {
    return new Http(wiki.port()).with("Host", site + ".localhost:" + wiki.port());
  }
}
