package dev.sitegate.system.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.api.Api;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.server.AdminServlet;
import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.admin.testing.Receiver;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.json.Json;
import dev.sitegate.settings.Schema;
import dev.sitegate.system.rig.Browser;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/**
 * Pictures every page of an installation with ten apps and 500 sites, and holds each against axe
 * and the keyboard.
 */
@OnlyInMatrix
class EveryPageIT {
  private static final List<String> APPS =
      List.of(
          "billing",
          "blog",
          "calendar",
          "crm",
          "forum",
          "helpdesk",
          "intranet",
          "portal",
          "shop",
          "wiki");
  private static final List<String> NAMES =
      List.of(
          "Alder", "Birch", "Cedar", "Dogwood", "Elm", "Fir", "Ginkgo", "Hazel", "Juniper", "Larch",
          "Maple", "Oak", "Pine", "Rowan", "Spruce", "Teak", "Walnut", "Willow", "Yew", "Müller");
  private static final List<String> TRADES =
      List.of(
          "Bakery",
          "Books",
          "Clinic",
          "Coffee",
          "Cycles",
          "Dairy",
          "Design",
          "Electric",
          "Farms",
          "Foods",
          "Freight",
          "Garden",
          "Glass",
          "Hotels",
          "Labs",
          "Legal",
          "Media",
          "Motors",
          "Optics",
          "Paper",
          "Print",
          "Sports",
          "Steel",
          "Tools",
          "Travel");

  /** What a keyboard must reach. CodeMirror and a date have several stops. */
  private static final String STOPS =
      "Array.from(document.querySelectorAll('a[href], button, input, select, textarea,"
          + " summary')).filter(each => each.checkVisibility() && !each.disabled && each.type !="
          + " 'radio')";

  private final Rig rig = Rig.withSamples();
  private final Browser browser = rig.keep(new Browser());

  @AfterEach
  void stop() {
    rig.close();
  }

  private void fill() {
    Random random = new Random(26);
    rig.services.apps.publish(
        Rig.ROOT,
        Schema.parse(
            Rig.sample("shop.json")
                .replace("\"version\": 1", "\"version\": 2")
                .replace("\"name\": \"title\",", "\"name\": \"title\", \"customer\": true,")));
    StringBuilder table = new StringBuilder("site,name,groups," + String.join(",", APPS) + "\n");
    APPS.forEach(app -> rig.load(Json.write(Map.of("apps", Map.of(app, Map.of())))));
    List.of("gold", "eu", "moving").forEach(group -> rig.run("group add " + group));
    for (int i = 0; i < 497; i++) {
      String name = NAMES.get(i % NAMES.size()) + " " + TRADES.get(i / NAMES.size());
      table
          .append(name.toLowerCase(Locale.ROOT).replace(' ', '-').replace("ü", "ue"))
          .append(',')
          .append(name)
          .append(',')
          .append(i == 60 ? "moving" : List.of("", "", "gold", "eu").get(random.nextInt(4)));
      APPS.forEach(
          app ->
              table
                  .append(',')
                  .append(
                      random.nextInt(30) == 0
                          ? "curtained"
                          : random.nextInt(4) == 0 ? "" : "enabled"));
      table.append('\n');
    }
    rig.run("import", rig.write("sites.csv", table.toString()).toString());
    rig.run("status --group moving curtained --until 2999-01-01T00:00Z");
    List.of("reports", "export", "reviews")
        .forEach(
            name ->
                rig.run(
                    "feature add shop:"
                        + name
                        + " --path /"
                        + name
                        + "/** --default disabled --group gold"));
    rig.sql(
        """
        insert into $ns.traffic (minutes, at, site, app, passed, curtained, refused, failed, latencies)
        select 1, date_trunc('minute', now()) - n * interval '1 minute', id, 'shop', load * (not closed)::integer, load * closed::integer, 0, (n % 23 = 0 and length(id) % 5 = 0)::integer * 9,
               array[load * 128 + 18 + length(id) % 7, 128 + 30 + length(id) % 11]
        from $ns.site, generate_series(0, 59) n,
             lateral (select (length(id) * (4 + 2 * sin(n / 7.0 + ascii(right(id, 1)))) + abs(hashtext(id || n) % 15))::integer as load, id = 'alder-coffee' and n < 20 as closed) each
        """);
    List.of("a { color: red }", "a { color: teal }")
        .forEach(text -> rig.store("--site acme", "/theme.css", text));
    rig.run("limit --app shop --concurrent 20 --rate 50/s");
    rig.run("site edit globex --protected");
    rig.services.accounts.add(Rig.ROOT, "ada", Rig.PASSWORD, Grant.EVERYTHING);
    rig.services.accounts.add(
        Rig.ROOT, "carl", Rig.PASSWORD, Grant.of("customer", List.of("acme", "globex")));
    rig.run("token add deploy --role editor --for ada");
    rig.run("webhook add", rig.keep(new Receiver()).url());
    rig.api("editor")
        .send(
            "PATCH",
            "/api/v1/sites/globex/apps/shop/settings",
            "{\"general.title\": \"Proposed\"}");
    rig.node();
  }

  @Test
  void allFitPleaseAxeAndCanBeWorkedByKeyboard() throws IOException {
    fill();
    int admin = rig.http().port();
    browser
        .open(admin, "/")
        .pictures("all-sign-in")
        .type("name", "ada")
        .type("password", Rig.PASSWORD)
        .press("Sign in");
    assertThat(
            browser.driver.executeScript(
                "const board = document.querySelector('.board').parentElement; return"
                    + " board.scrollWidth - board.clientWidth"))
        .isEqualTo(0L);
    browser
        .click("Enabled: shop for acme")
        .pictures("all-board-menu")
        .on(true)
        .keys(Keys.ESCAPE)
        .click("Menu 1")
        .pictures("all-menu");
    for (String path : pages()) {
      look(admin, path, "all");
    }
    browser
        .open(admin, "/")
        .choose("everyMatch", "All 500 sites")
        .choose("level", "wiki")
        .choose("to", "enabled")
        .press("Apply")
        .pictures("all-confirm");
    browser
        .press("Enable")
        .pictures("all-notice")
        .open(admin, "/users/carl")
        .press("Remove user")
        .pictures("all-for-good");

    browser.press("Sign out").type("name", "carl").type("password", Rig.PASSWORD).press("Sign in");
    for (String path :
        List.of(
            "/", "/sites/globex/apps/shop/settings", "/sites/acme/files", "/sites/acme/design")) {
      look(admin, path, "customer");
    }
    assertThat(browser.complaints()).isEmpty();
  }

  /** Every page that the admin has a route for. */
  private List<String> pages() {
    return Stream.concat(
            Stream.of("/?open=shop", "/?q=muller", "/nowhere"),
            new AdminServlet(rig.services)
                .endpoints().stream()
                    .filter(
                        endpoint ->
                            endpoint.method().equals("GET")
                                && endpoint.role() != null
                                && !Api.serves(endpoint.pattern()))
                    .map(Endpoint::pattern)
                    .filter(
                        path -> !path.matches("/export|/live/.*|.*/(preview|download|\\{hash})"))
                    .map(
                        path ->
                            path.replace("{site}", path.endsWith("settings") ? "globex" : "acme")
                                .replace("{group}", "moving")
                                .replace("{app}", "shop")
                                .replace("{feature}", "shop:reports")
                                .replace("{name}", "ada")
                                .replace("{revision}", "3")
                                .replaceAll("\\{\\w+}", "1"))
                    .map(
                        path ->
                            path
                                + (path.endsWith("/edit")
                                    ? "?path=/theme.css"
                                    : Map.of(
                                            "/person",
                                            "?name=ada",
                                            "/compare",
                                            "?left=acme&right=initech",
                                            "/explain",
                                            "?url=/initech/shop/")
                                        .getOrDefault(path, ""))))
        .toList();
  }

  private void look(int admin, String path, String prefix) throws IOException {
    browser.open(admin, path).pictures(prefix + path.replaceAll("\\W+", "-"));
    browser.driver.executeScript(
        "window.unreached = new Set("
            + STOPS
            + "); addEventListener('focusin', event => unreached.delete(event.target))");
    long stops = (Long) browser.driver.executeScript("return unreached.size");
    browser.keys(Keys.TAB.toString().repeat((int) stops + 50));
    assertThat(
            (List<?>)
                browser.driver.executeScript(
                    "return Array.from(unreached, each => each.outerHTML)"))
        .as("out of the keyboard's reach on " + path)
        .isEmpty();
  }
}
