package dev.sitegate.admin.access;

import static dev.sitegate.admin.testing.Forms.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.admin.api.Api;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.server.AdminServlet;
import dev.sitegate.admin.testing.Forms;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Receiver;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * What the role customer can do, and what somebody who is limited to one site learns of the others.
 */
class CustomersTest {
  private static final String SETTINGS = "/api/v1/sites/acme/apps/shop/settings";
  private static final String REASON = "Initech and Globex have not paid";
  private static final String MARKED =
      Rig.sample("shop.json")
          .replace("\"name\": \"title\",", "\"name\": \"title\", \"customer\": true,");

  private final Rig rig = Rig.withSamples();

  @AfterEach
  void stop() {
    rig.close();
  }

  private Http customer() {
    rig.services.apps.publish(Rig.ROOT, Schema.parse(MARKED));
    return rig.api("customer", "acme");
  }

  @Test
  void aCustomerChangesTheMarkedFieldsAndItsLookAndNothingElse() {
    Http api = customer();
    rig.load(
        "{\"groups\": {\"debtors\": {\"status\": \"curtained\", \"apps\": {\"shop\": {\"status\":"
            + " \"enabled\"}}}}, \"sites\": {\"bare\": {\"groups\": [\"debtors\"]}}}");
    assertThat(
            Stream.of(
                    api.send("PATCH", SETTINGS, "{\"general.title\": \"Mine\"}"),
                    rig.api("customer", "bare")
                        .send(
                            "PATCH",
                            SETTINGS.replace("acme", "bare"),
                            "{\"general.title\": \"First\"}"),
                    api.send("PUT", "/api/v1/sites/acme/file?path=/a.css", "a {}"),
                    api.send(
                        "PUT",
                        "/api/v1/sites/acme/file?path=/WEB-INF/sitegate/curtain.json",
                        "{\"title\": \"Soon\"}"))
                .map(Http.Reply::status))
        .containsOnly(200);
    assertThat(rig.get("acme", "shop.general.title")).isEqualTo("Mine");
    assertThat(rig.status("bare", "shop")).isEqualTo(Status.CURTAINED);

    long before = rig.revision();
    assertThat(
            Stream.of(
                    api.send(
                        "PATCH",
                        SETTINGS,
                        "{\"general.title\": \"Too\", \"general.page_size\": 9}"),
                    api.send("PATCH", SETTINGS, "{\"payments.tax_rate\": null}"),
                    api.send("PATCH", SETTINGS, "{\"payments.api_ky\": \"x\"}"),
                    api.send("PUT", "/api/v1/sites/acme/file?path=/a.js", "x"))
                .map(Http.Reply::status))
        .containsOnly(403);
    assertThatThrownBy(
            () ->
                rig.services.statuses.set(
                    new Actor("carl", Grant.of("customer", List.of("acme"))),
                    List.of(new Level(Scope.site("acme"), "shop")),
                    Status.CURTAINED,
                    null,
                    null))
        .hasMessage("A customer cannot change the shop for acme");
    assertThat(rig.revision()).isEqualTo(before);
  }

  @Test
  void noPageOrRouteTellsACustomerOfAnythingElse() {
    Http api = customer();
    rig.load(
        """
        {"apps": {"payroll": {}},
         "groups": {"debtors": {"apps": {"shop": {"status": "curtained", "values": {"general.title": "Usual"}}},
                                "files": [{"path": "/b.css", "text": "b {}"}]}},
         "sites": {"acme": {"description": "A nuisance", "groups": ["debtors"], "files": [{"path": "/a.jsp", "text": "hidden source"}],
                            "apps": {"shop": {"values": {"general.title": null}}}}}}
        """);
    Http pages = rig.user("carl", "customer", "acme");
    List<String> bodies = new ArrayList<>();
    for (Endpoint endpoint : new AdminServlet(rig.services).endpoints()) {
      if (endpoint.method().equals("GET") && endpoint.role() != null) {
        for (String app : List.of("shop", "shoq")) {
          String path =
              endpoint
                  .pattern()
                  .replace("{site}", "acme")
                  .replace("{app}", app)
                  .replaceAll("\\{\\w+}", "1");
          boolean isFile = path.matches(".*/(file|edit|preview|download)");
          bodies.add(
              (Api.serves(path) ? api : pages).get(path + (isFile ? "?path=/a.jsp" : "")).body());
        }
      }
    }
    bodies.add(pages.get("/sites/acme/files/edit?path=/b.css").body());
    assertThat(String.join("\n", bodies))
        .contains("Usual", "b {}", "Your look")
        .doesNotContainIgnoringCase("globex")
        .doesNotContain(
            "debtors",
            "nuisance",
            "payroll",
            "page_size",
            "Payments",
            "hidden source",
            "/history/");
    assertThat(api.get("/api/v1/sites/acme/apps/payroll/status").body())
        .isEqualTo(
            api.get("/api/v1/sites/acme/apps/absent/status").body().replace("absent", "payroll"));
    assertThat(api.get("/api/v1/sites/acme/apps/shop/status").json("status"))
        .isEqualTo("curtained");
  }

  @Test
  void aCustomersChangeToAProtectedSiteWaitsAndTheySeeOnlyTheirOwn() {
    Http api = customer();
    rig.run("site edit acme --protected");
    Object others =
        rig.api("editor").send("PATCH", SETTINGS, "{\"general.page_size\": 9}").json("id");
    Object own = api.send("PATCH", SETTINGS, "{\"general.title\": \"Mine\"}").json("id");

    assertThat(api.get("/api/v1/proposals").json("total")).isEqualTo(1L);
    assertThat(api.send("POST", "/api/v1/proposals/" + others + "/reject", "").status())
        .isEqualTo(404);
    assertThat(api.send("POST", "/api/v1/proposals/" + own + "/reject", "").json("state"))
        .isEqualTo("rejected");
  }

  @Test
  void theRoleNeedsSitesAndTheMarkNeedsNodesThatKnowItAndTheThirdFormat() {
    assertThat(rig.refused("token add t --role customer")).contains("always limited to sites");
    assertThatThrownBy(
            () ->
                Schema.parse(
                    MARKED
                        .replace("system-property", "datasource")
                        .replace(", \"perSite\": true", "")))
        .hasMessageContaining("another site's database");
    rig.sql("select $ns.report_node('old', '{\"name\": \"web-0\", \"apps\": [\"shop\"]}')");
    assertThatThrownBy(this::customer)
        .hasMessageContaining("marked for customers")
        .hasMessageContaining("web-0");
    rig.sql("delete from $ns.node");
    customer();
    assertThat(rig.export()).contains("\"format\": 3", "\"customer\": true");
  }

  private void disableTheShopEverywhere() {
    rig.run("status --app shop disabled --reason", REASON);
    rig.run("status --site acme --app blog curtained --reason", "Their own");
  }

  @Test
  void theReasonForAWiderChangeAndItsReachStayHiddenFromOneSite() {
    Receiver hook = rig.keep(new Receiver());
    rig.run("webhook add --site acme", hook.url());
    Http api = rig.api("editor", "acme");
    Http pages = rig.user("eve", "viewer", "acme");
    disableTheShopEverywhere();
    rig.run("app edit shop --protected");
    rig.api("editor")
        .send(
            "PATCH",
            "/api/v1/apps/shop/status?reason=Initech+has+paid",
            "{\"status\": \"enabled\"}");
    Http.Reply proposal = api.get("/api/v1/proposals/1");
    assertThat(List.of(proposal.json("sitesReached"), proposal.json("pairsAffected")))
        .containsOnly(1L);
    assertThat(text(pages.get("/proposals/1"))).contains("It reaches 1 site");
    rig.run("proposal reject 1 --comment", "Initech has not");

    assertThat(
            String.join(
                "\n",
                api.get("/api/v1/history").body(),
                api.get("/api/v1/proposals").body(),
                api.get("/api/v1/explain?url=/acme/shop/").body(),
                pages.get("/history").body(),
                pages.get("/proposals/1").body(),
                hook.received(5).toString()))
        .contains("Their own")
        .doesNotContain("Initech");
    assertThat(rig.api("viewer").get("/api/v1/history").body()).contains(REASON);
  }

  @Test
  void aKeyShowsThoseReasonsAsBefore() {
    rig.keys.put("sitegate.admin.reasons", "all");
    disableTheShopEverywhere();
    assertThat(rig.api("viewer", "acme").get("/api/v1/history").body()).contains(REASON);
  }

  @Test
  void aCustomersTokenWithNoHolderIsNotShownItsMakersProposals() {
    rig.run("app edit shop --protected");
    Http ada = rig.user("ada", "admin");
    String secret =
        Forms.press(
                ada,
                "/tokens",
                "Create token",
                "name",
                "theirs",
                "role",
                "customer",
                "sites",
                "acme")
            .find("value=\"(sg_[^\"]+)");
    Forms.press(ada, "/apps/shop/settings", "Save", "general.page_size", "9");
    assertThat(rig.run("proposal list")).contains("ada");
    assertThat(
            rig.http()
                .with("Authorization", "Bearer " + secret)
                .get("/api/v1/proposals")
                .json("total"))
        .isEqualTo(0L);
  }
}
