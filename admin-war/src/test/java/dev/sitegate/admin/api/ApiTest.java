package dev.sitegate.admin.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.openfeature.contrib.providers.ofrep.OfrepProvider;
import dev.openfeature.contrib.providers.ofrep.OfrepProviderOptions;
import dev.openfeature.sdk.Client;
import dev.openfeature.sdk.ErrorCode;
import dev.openfeature.sdk.EvaluationContext;
import dev.openfeature.sdk.ImmutableContext;
import dev.openfeature.sdk.MutableContext;
import dev.openfeature.sdk.OpenFeatureAPI;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.json.Json;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Schema;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiTest {
  private final Rig rig = Rig.withSamples();
  private final Http api = rig.api("admin");

  @AfterEach
  void close() {
    rig.close();
  }

  private Http.Reply send(String method, String path, String body) {
    return api.send(method, "/api/v1" + path, body.replace('\'', '"'));
  }

  @Test
  void aMisspeltOrEmptyParameterIsRefusedAndChangesNothing() {
    long before = rig.revision();

    Http.Reply reply = send("PATCH", "/sites/globex/status?dry-run", "{'status': 'disabled'}");

    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.body()).contains("the nearest is dryRun");
    assertThat(send("GET", "/sites?stauts=curtained", "").body()).contains("the nearest is status");
    assertThat(send("POST", "/tokens?dryRun", "{'name': 'a', 'role': 'viewer'}").status())
        .isEqualTo(400);
    assertThat(send("POST", "/import?replace=", "{'sites': {}}").body())
        .contains("must be true or false");
    assertThat(
            send(
                    "POST",
                    "/status",
                    "{'levels': [{'site': '', 'app': 'shop'}], 'status': 'disabled'}")
                .status())
        .isEqualTo(422);
    assertThat(send("PATCH", "/sites/globex/status", "{'status': null}").status()).isEqualTo(422);
    assertThat(send("DELETE", "/apps/shop/settings", "{'general.title': null}").body())
        .contains("takes no body");
    assertThat(api.with("If-Match", "").send("DELETE", "/api/v1/sites/globex", "").body())
        .contains("If-Match is empty");
    assertThat(rig.cli("status", "--site", "", "--app", "shop", "disabled").status()).isEqualTo(2);
    assertThat(rig.cli("reset", "shop", "--site", "").err()).contains("it is empty");
    assertThat(rig.revision()).isEqualTo(before);
  }

  @Test
  void takesASiteFromCreationToDeletion() {
    Http.Reply created =
        send(
            "POST",
            "/sites?reason=Launch",
            "{'id': 'new', 'name': 'Nëw', 'hosts': ['New.Example'], 'clone': 'globex'}");
    assertThat(List.of(created.status(), created.header("Location")))
        .containsExactly(201, "/api/v1/sites/new");

    send(
        "PATCH",
        "/sites/new/apps/shop/settings",
        "{'general.title': 'T', 'general.reviews': null}");
    assertThat(
            send("PATCH", "/sites/new/status?dryRun", "{'status': 'disabled'}")
                .json("pairsAffected"))
        .isEqualTo(1L);
    send("PATCH", "/sites/new/status", "{'status': 'curtained', 'message': 'Soon'}");

    Http.Reply site = send("GET", "/sites/new", "");
    assertThat(
            List.of(
                site.json("name"),
                site.json("hosts", 0),
                site.json("apps", "shop", "inForce"),
                site.json("apps", "shop", "why")))
        .containsExactly("Nëw", "new.example", "curtained", "the whole site is curtained");
    assertThat(
            Stream.of("title", "reviews", "page_size")
                .map(
                    field ->
                        send("GET", "/sites/new/apps/shop/settings", "")
                            .json("settings", "general." + field, "value")))
        .containsExactly("T", true, 6L);
    assertThat(send("GET", "/history?site=new", "").json("items", 2, "reason")).isEqualTo("Launch");
    assertThat(
            List.of(
                send("DELETE", "/sites/new", "").status(), send("GET", "/sites/new", "").status()))
        .containsExactly(200, 404);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          /sites/acme                    | {'name': '%s'}
          /apps/shop                     | {'description': '%s'}
          /sites/acme/apps/shop/status   | {'message': '%s'}
          /sites/acme/apps/shop/settings | {'payments.api_key': '%s'}
          """)
  void aStaleIfMatchIsRefused(String path, String body) {
    send("PATCH", path, body.formatted("zero"));
    String tag = send("GET", path, "").header("ETag");
    assertThat(api.with("If-None-Match", tag).get("/api/v1" + path).status()).isEqualTo(304);

    List<Http.Reply> replies =
        Stream.of("one", "two")
            .parallel()
            .map(
                text ->
                    api.with("If-Match", tag)
                        .send("PATCH", "/api/v1" + path, body.formatted(text).replace('\'', '"')))
            .sorted(Comparator.comparing(Http.Reply::status))
            .toList();

    assertThat(replies).extracting(Http.Reply::status).containsExactly(200, 412);
    assertThat(replies.get(0).header("ETag"))
        .isEqualTo(send("GET", path, "").header("ETag"))
        .isNotEqualTo(tag);
  }

  @Test
  void errorsAreProblemsThatListEachPlace() {
    Http.Reply invalid =
        send(
            "PATCH",
            "/apps/shop/settings",
            "{'general.page_size': 0, 'general.nope': 1, 'general.title': 'fine'}");

    assertThat(
            List.of(
                invalid.status(),
                invalid.json("errors", 0, "place"),
                invalid.json("errors", 1, "place")))
        .containsExactly(422, "general.page_size", "general.nope");
    assertThat(rig.get("", "shop.general.title")).isEqualTo("Our shop");
    assertThat(
            List.of(
                send("POST", "/sites", "{"),
                send("GET", "/nope", ""),
                send("PUT", "/sites", ""),
                send("GET", "/sites?limit=0", ""),
                send("GET", "/history?site=%00", ""),
                api.with("Content-Length", "1048577").send("POST", "/api/v1/sites", ""),
                api.with("Content-Length", Long.toString(Runtime.getRuntime().maxMemory() + 1))
                    .send("POST", "/api/v1/import", "")))
        .allMatch(reply -> reply.header("Content-Type").startsWith("application/problem+json"))
        .extracting(reply -> reply.json("status"))
        .containsExactly(400L, 404L, 405L, 422L, 400L, 413L, 413L);
  }

  @ParameterizedTest
  @CsvSource({"/sites, id, 3", "/history, revision, 2"})
  void followingNextVisitsEveryItemOnce(String path, String member, int count) {
    List<Object> seen = new ArrayList<>();
    for (Object next = "/api/v1" + path + "?limit=1";
        next != null;
        next = api.get(next.toString()).json("next")) {
      seen.add(api.get(next.toString()).json("items", 0, member));
    }

    assertThat(seen).hasSize(count).doesNotHaveDuplicates();
  }

  @Test
  void healthIsOpenAndMetricsCountByRoute() {
    send("GET", "/sites/acme", "");

    assertThat(rig.http().get("/health").json("status")).isEqualTo("up");
    await()
        .untilAsserted(
            () ->
                assertThat(api.get("/metrics").body())
                    .contains(
                        "sitegate_sites 3.0",
                        "sitegate_admin_requests_seconds_count{route=\"GET"
                            + " /api/v1/sites/{site}\",status=\"200\"} 1"));
    rig.sql("alter table $ns.revision rename to away");
    assertThat(rig.http().get("/health").status()).isEqualTo(503);
  }

  @Test
  void aRealOpenFeatureClientReadsStatusesAndSettingsButNoSecret() {
    rig.set("acme", "shop.payments.api_key", "planted");
    String token = rig.services.tokens.add(Rig.ROOT, "flags", Grant.LEAST, Duration.ofHours(1));
    OpenFeatureAPI.getInstance()
        .setProviderAndWait(
            OfrepProvider.constructProvider(
                OfrepProviderOptions.builder()
                    .baseUrl("http://127.0.0.1:" + api.port())
                    .headers(ImmutableMap.of("Authorization", ImmutableList.of("Bearer " + token)))
                    .build()));
    rig.keep(OpenFeatureAPI.getInstance()::shutdown);
    Client client = OpenFeatureAPI.getInstance().getClient();
    EvaluationContext acme = new MutableContext("a user").add("site", "acme");

    assertThat(
            List.of(
                client.getBooleanValue("shop.enabled", false, acme),
                client.getStringValue("shop.general.title", "", acme),
                client.getIntegerValue("shop.general.page_size", 0, acme),
                client.getDoubleValue("shop.payments.tax_rate", 0.0, acme)))
        .containsExactly(true, "Acme Outlet", 25, 0.19);
    assertThat(client.getStringValue("shop.status", "", new ImmutableContext("initech")))
        .isEqualTo("curtained");
    assertThat(client.getBooleanValue("shop.enabled", true, new ImmutableContext("nobody")))
        .isFalse();
    assertThat(client.getStringDetails("shop.payments.api_key", "", acme).getErrorCode())
        .isEqualTo(ErrorCode.FLAG_NOT_FOUND);
  }

  @Test
  void anAppsSchemaComesWithoutAdoptedKeysAndAReleasedKeysValueGoesToNoOther() {
    rig.services.discoveries.adopt(Rig.ROOT, "shop", "property", "db.url", false, false);
    rig.set("acme", "shop.adopted.db_url", "the first key's");

    assertThat(send("GET", "/apps/shop", "").body()).contains("page_size").doesNotContain("db_url");

    rig.services.discoveries.release(Rig.ROOT, "shop", "db_url");
    rig.services.discoveries.adopt(Rig.ROOT, "shop", "env", "db-url", false, false);
    assertThat(rig.get("acme", "shop.adopted.db_url_2")).isNull();
  }

  @Test
  void aStatusThatAWindowOverrulesSaysSoAndAClosedSiteIsNotRestarted() {
    String open =
        "{'status': 'disabled', 'windows': [{'status': 'enabled', 'until': '2999-01-01T00:00Z'}]}";

    assertThat(send("PATCH", "/sites/acme/status", open).body()).contains("A window is in force");
    assertThat(send("POST", "/import", "{'sites': {'globex': " + open + "}}").body())
        .contains("A window is in force");

    rig.setStatus("acme", "", Status.DISABLED);
    assertThat(send("POST", "/sites/acme/apps/shop/restart", "").status()).isEqualTo(409);
  }

  @Test
  void usersAndTokensAreListedAndRemovedAlikeHereAndOnTheCommandLine() {
    send(
        "POST",
        "/users",
        "{'name': 'ada', 'password': 'a long password', 'role': 'editor', 'sites': ['acme']}");
    Http deploy =
        rig.http()
            .with(
                "X-API-Key", (String) send("POST", "/tokens", "{'name': 'deploy'}").json("token"));

    assertThat(Json.parseStored(rig.cli("user", "list", "--json").out()))
        .isEqualTo(send("GET", "/users", "").json("items"));
    assertThat(rig.cli("token", "list").out()).containsPattern("deploy +viewer +[\\d-]+T[\\d:]+Z");
    assertThat(rig.cli("app", "list").out()).containsPattern("shop +enabled +1 +6");
    assertThat(api.with("If-Match", "\"old\"").send("DELETE", "/api/v1/users/ada", "").status())
        .isEqualTo(412);

    assertThat(
            List.of(
                send("DELETE", "/users/ada", "").status(),
                send("DELETE", "/tokens/deploy", "").status()))
        .containsOnly(204);
    assertThat(List.of(send("GET", "/users/ada", "").status(), deploy.get("/api/v1/me").status()))
        .containsExactly(404, 401);
  }

  @Test
  void openFeatureGetsAListWithinAnObject() {
    rig.services.apps.publish(
        Rig.ROOT,
        Schema.parse(
            """
            {"app": "blog", "sections": [{"name": "s", "fields": [
              {"name": "tags", "type": "multi-choice", "default": ["a"], "choices": [{"value": "a"}, {"value": "b"}]},
              {"name": "sizes", "type": "json", "default": [1]}]}]}
            """));

    assertThat(
            Stream.of("tags", "sizes")
                .map(
                    name ->
                        api.send(
                                "POST",
                                "/ofrep/v1/evaluate/flags/blog.s." + name,
                                "{\"context\": {\"site\": \"acme\"}}")
                            .json("value")))
        .containsExactly(Map.of("items", List.of("a")), Map.of("items", List.of(1L)));
  }
}
