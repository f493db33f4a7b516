package dev.sitegate.admin.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.json.Json;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.model.Window;
import dev.sitegate.settings.Origin;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.Setting;
import dev.sitegate.settings.schema.SettingPath;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.FormElement;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PagesTest {
  private static final String SETTINGS = "/sites/acme/apps/shop/settings";

  private final Rig rig = Rig.withSamples();
  private final Http ada = rig.user("ada", "admin");

  @AfterEach
  void close() {
    rig.close();
  }

  /** Posts the first form in the page's main part as a browser would, with these fields changed. */
  private Http.Reply submit(String path, Http.Reply page, String... changed) {
    List<String> fields = new ArrayList<>(List.of(changed));
    ((FormElement) Jsoup.parse(page.body()).selectFirst("main form"))
        .formData().stream()
            .filter(field -> !List.of(changed).contains(field.key()))
            .forEach(field -> fields.addAll(List.of(field.key(), field.value())));
    return ada.post(path, fields.toArray(String[]::new));
  }

  @Test
  void whatUsersAndSchemasSupplyStaysTextOnEveryPage() {
    String hostile = "\"'></textarea><img src=x onerror=alert(1)><script>alert(1)</script>";
    rig.load(
        """
        {"apps": {"evil": {"description": X, "message": X, "schema": {"app": "evil", "label": X, "sections": [{"name": "s", "label": X, "help": X, "fields": [
          {"name": "t", "type": "text", "label": X, "default": X, "help": "<b>bold</b><a href='javascript:alert(1)' onclick='alert(1)'>x</a>"},
          {"name": "l", "type": "string", "help": X}, {"name": "c", "type": "choice", "choices": [{"value": X, "label": X}]}, {"name": "m", "type": "multi-choice", "choices": [X]}]}]}}},
         "sites": {"acme": {"name": X, "description": X, "apps": {"evil": {"status": "curtained", "message": X, "values": {"s.t": X, "s.l": X, "s.c": X},
           "windows": [{"status": "disabled", "from": "2031-01-01T00:00Z", "message": X}]}}}}}\
        """
            .replace("X", Json.write(hostile)));
    rig.services.previews.create(Rig.ROOT.because(hostile), "acme", hostile, Duration.ofHours(1));
    rig.services
        .store
        .database()
        .execute(
            "insert into $ns.discovered_key values ('evil', 'env', ?, ?, true, true)",
            hostile,
            hostile);
    rig.node("sitegate.node.name", hostile, "sitegate.value.shop.general.title", hostile);
    await().until(() -> !rig.services.nodes.list(Rig.ROOT).isEmpty());
    String query = URLEncoder.encode(hostile, UTF_8);

    for (String path :
        List.of(
            "/",
            "/?q=" + query,
            "/sites",
            "/sites/acme",
            "/sites/acme/previews",
            "/apps",
            "/apps/evil",
            "/apps/evil/discovered",
            "/apps/evil/curtain",
            "/sites/acme/apps/evil/curtain",
            "/sites/acme/apps/evil/settings",
            "/history",
            "/history?author=" + query,
            "/history/3",
            "/nodes",
            "/compare?left=acme&right=globex",
            "/new-site?clone=" + query,
            "/sign-in?next=" + query)) {
      Http.Reply reply = ada.get(path);
      Document page = Jsoup.parse(reply.body());
      assertThat(reply.status()).as(path).isEqualTo(200);
      assertThat(
              page.select(
                  "[onerror], [onclick], [style], script:not([src]), [href^=javascript],"
                      + " [src^=http], link[href^=http]"))
          .as(path)
          .isEmpty();
    }
    Document settings = Jsoup.parse(ada.get("/sites/acme/apps/evil/settings").body());
    assertThat(
            List.of(
                settings.getElementById("s.t").val(),
                settings.getElementById("s.l").val(),
                settings.selectFirst("option[selected]").val()))
        .containsOnly(hostile);
    assertThat(settings.select(".help b").text()).isEqualTo("bold");
  }

  @Test
  void savingAnUntouchedFormChangesNothingAndLeavesASecretAsItWas() {
    rig.set("acme", "shop.payments.api_key", "planted");
    long before = rig.revision();

    submit(SETTINGS, ada.get(SETTINGS));
    assertThat(rig.revision()).isEqualTo(before);

    submit(SETTINGS, ada.get(SETTINGS), "general.reviews", "false", "reset:general.title", "on");
    assertThat(
            Stream.of("payments.api_key", "general.reviews", "general.title")
                .map(field -> rig.get("acme", "shop." + field)))
        .containsExactly("planted", "false", "Our shop");
    assertThat(
            rig.services
                .settings
                .get(Rig.ROOT, Scope.site("acme"), SettingPath.parse("shop.general.page_size"))
                .origin())
        .isEqualTo(Origin.APP);
  }

  @Test
  void theSecondEditorIsToldAndLosesNothing() {
    Http.Reply drawn = ada.get(SETTINGS);
    rig.set("acme", "shop.general.title", "Theirs");

    Http.Reply refused = submit(SETTINGS, drawn, "general.title", "Mine", "general.page_size", "7");
    assertThat(refused.status()).isEqualTo(409);
    assertThat(refused.body()).contains("it is now Theirs", "value=\"Mine\"", "value=\"7\"");
    assertThat(rig.get("acme", "shop.general.title")).isEqualTo("Theirs");

    submit(SETTINGS, refused);
    assertThat(
            Stream.of("title", "page_size").map(field -> rig.get("acme", "shop.general." + field)))
        .containsExactly("Mine", "7");
  }

  @Test
  void twoEditorsOfDifferentSettingsBothKeepTheirWork() {
    Http.Reply drawn = ada.get(SETTINGS);
    rig.set("acme", "shop.general.title", "Theirs");

    submit(SETTINGS, drawn, "general.page_size", "7");

    assertThat(ada.get(SETTINGS).body())
        .contains("somebody else changed Title", "value=\"Theirs\"", "value=\"7\"");
  }

  @Test
  void aSitesFormAlsoNoticesAnotherEditor() {
    Http.Reply drawn = ada.get("/sites/acme");
    rig.cli("site", "edit", "acme", "--name", "Theirs");

    Http.Reply refused = submit("/sites/acme", drawn, "name", "Mine");

    assertThat(refused.status()).isEqualTo(409);
    assertThat(refused.body()).contains("Theirs", "value=\"Mine\"");
    assertThat(submit("/sites/acme", refused).status()).isEqualTo(303);
  }

  @ParameterizedTest
  @CsvSource({
    "2031-03-30T02:30, Europe/Berlin, does not exist",
    "2031-10-26T02:30, Europe/Berlin, occurs twice",
    "2031-03-01T22:00, '', Choose the time zone"
  })
  void aWindowsTimeMustMeanExactlyOneMoment(String from, String zone, String why) {
    Http.Reply reply =
        ada.post(
            "/sites/acme/apps/shop/curtain/windows",
            "csrf",
            Rig.csrf(ada.get("/")),
            "status",
            "curtained",
            "from",
            from,
            "zone",
            zone);

    assertThat(reply.status()).isEqualTo(422);
    assertThat(reply.body()).contains(why, from);
  }

  @Test
  void theBoardPagesAndFiltersTenThousandSitesAndChangesAllThatMatch() {
    rig.sql(
        "insert into $ns.site (id) select 's' || n from generate_series(10000, 19999) n; insert"
            + " into $ns.site_app (site, app, status) select id, 'shop', 'enabled' from $ns.site"
            + " where id like 's%'");
    String csrf = Rig.csrf(ada.get("/"));

    assertThat(Jsoup.parse(ada.get("/?q=s19&offset=950").body()).select(".board tbody tr"))
        .hasSize(50);
    assertThat(
            Jsoup.parse(ada.get("/?app=shop&status=curtained").body())
                .select(".board tbody th")
                .text())
        .startsWith("Initech initech")
        .doesNotContain("acme");
    Http.Reply question =
        ada.post(
            "/bulk",
            "csrf",
            csrf,
            "everyMatch",
            "true",
            "q",
            "s19",
            "level",
            "",
            "to",
            "curtained");
    assertThat(question.body()).contains("1,000 pairs");
    assertThat(rig.status("s19000", "shop")).isEqualTo(Status.ENABLED);

    submit("/bulk", question, "confirmed", "true");
    assertThat(List.of(rig.status("s19000", "shop"), rig.status("s18999", "shop")))
        .containsExactly(Status.CURTAINED, Status.ENABLED);
  }

  @Test
  void anUntouchedChoiceThatTheApplicationHasYetToOfferStays() {
    rig.services.apps.publish(
        Rig.ROOT,
        Schema.of("blog")
            .section(
                "a",
                "",
                Setting.string("blog.a.title").build(),
                Setting.multiChoice("blog.a.tags").choicesFromApplication().build())
            .build());
    rig.load("{\"apps\": {\"blog\": {\"values\": {\"a.tags\": [\"x\", \"y\"]}}}}");

    submit("/apps/blog/settings", ada.get("/apps/blog/settings"), "a.title", "New");

    assertThat(List.of(rig.get("", "blog.a.title"), rig.get("", "blog.a.tags")))
        .containsExactly("New", "[x, y]");
  }

  @Test
  void aTypedValueIsNotDroppedForATickToResetIt() {
    Http.Reply refused =
        submit(SETTINGS, ada.get(SETTINGS), "general.title", "Mine", "reset:general.title", "on");

    assertThat(refused.body()).contains("keep one", "value=\"Mine\"");
    assertThat(rig.get("acme", "shop.general.title")).isEqualTo("Acme Outlet");
  }

  @Test
  void aFormThatComesBackWithAnErrorStillNoticesAnotherEditor() {
    rig.services.accounts.add(Rig.ROOT, "bob", Rig.PASSWORD, Grant.EVERYTHING);
    Http.Reply drawn = ada.get("/users/bob");
    rig.cli("user", "edit", "bob", "--role", "viewer");

    Http.Reply tooShort = submit("/users/bob", drawn, "role", "admin", "password", "short");

    assertThat(tooShort.status()).isEqualTo(422);
    assertThat(submit("/users/bob", tooShort, "role", "admin").body())
        .contains("Somebody else changed this");
    assertThat(rig.services.accounts.get(Rig.ROOT, "bob").grant().role()).isEqualTo(Role.VIEWER);
  }

  @Test
  void removingAWindowLeavesOneThatDiffersByItsMessage() {
    Stream.of("Tpyo", "Typo")
        .forEach(
            message ->
                rig.cli(
                    "status",
                    "--site",
                    "globex",
                    "curtained",
                    "--from",
                    "2999-01-01T00:00Z",
                    "--message",
                    message));
    Http.Reply page = ada.get("/sites/globex/curtain");

    ada.post(
        "/sites/globex/curtain/windows/remove",
        "csrf",
        Rig.csrf(page),
        "window",
        page.find("name=\"window\" value=\"(.*?)\""));

    assertThat(rig.services.store.read().site("globex").schedule().windows())
        .map(Window::message)
        .containsExactly("Typo");
  }

  @Test
  void aBulkChangeAsksEvenBeforeItOpensJustOneSite() {
    rig.setStatus("acme", "", Status.DISABLED);

    Http.Reply question =
        ada.post("/bulk", "csrf", Rig.csrf(ada.get("/")), "site", "acme", "to", "enabled");

    assertThat(question.body()).contains("Enable 1 whole site?");
    assertThat(rig.status("acme", "shop")).isEqualTo(Status.DISABLED);
  }

  @Test
  void aPostAfterTheSignInHasEndedSaysThatNothingWasChanged() {
    Http.Reply drawn = ada.get(SETTINGS);
    rig.sql("delete from $ns.sign_in");

    Http.Reply reply = submit(SETTINGS, drawn, "general.title", "Mine");

    assertThat(ada.get(reply.header("Location")).body()).contains("nothing was changed");
  }

  @Test
  void onlyTheImportTakesABodyPastTheLimit() {
    Http.Reply reply =
        ada.with("Content-Type", "multipart/form-data; boundary=x")
            .with("Content-Length", "2000000")
            .send("POST", "/account", "");

    assertThat(reply.body()).contains("larger than the limit of 1 MiB");
  }
}
