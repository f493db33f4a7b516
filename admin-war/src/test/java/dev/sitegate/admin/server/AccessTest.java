package dev.sitegate.admin.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.api.Api;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.json.Json;
import dev.sitegate.live.Node;
import dev.sitegate.model.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every endpoint, with every role, with none, and limited to one site. */
class AccessTest {
  private static final Rig RIG = Rig.withSamples();
  private static final Map<String, Http> PAGES = new HashMap<>();
  private static final Map<String, Http> API = new HashMap<>();

  /**
   * What endpoints.txt says of each endpoint: its least role, and whether it admits an editor of
   * one site.
   */
  private static final Map<String, List<String>> TABLE =
      Rig.sample("endpoints.txt")
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(" +"))
          .collect(
              Collectors.toMap(
                  words -> words[3] + " " + words[4],
                  words -> List.of(words[0], words[1], words[2])));

  @BeforeAll
  static void signIn() {
    RIG.setStatus("acme", "blog", Status.CURTAINED);
    RIG.run("group add gold");
    RIG.run("feature add shop:reports --default disabled");
    PAGES.put("none", RIG.http());
    API.put("none", RIG.http());
    PAGES.put("limited", RIG.user("limited", "editor", "globex"));
    API.put("limited", RIG.api("editor", "globex"));
    PAGES.put("customer", RIG.user("customer", "customer", "globex"));
    API.put("customer", RIG.api("customer", "globex"));
    for (String role : List.of("viewer", "editor", "admin")) {
      PAGES.put(role, RIG.user(role, role));
      API.put(role, RIG.api(role));
    }
  }

  @AfterAll
  static void close() {
    RIG.close();
  }

  static List<Endpoint> endpoints() {
    return new AdminServlet(RIG.services).endpoints();
  }

  static Stream<String> names() {
    return endpoints().stream()
        .map(endpoint -> endpoint.method() + " " + endpoint.pattern())
        .sorted(Comparator.comparing(name -> name.equals("POST /sign-out")));
  }

  private static String fill(String pattern, String site) {
    return pattern
        .replace("{site}", site)
        .replace("{app}", "shop")
        .replace("{feature}", "shop:reports")
        .replace("{revision}", "3")
        .replace("{proposal}", "1")
        .replace("{group}", "gold")
        .replaceAll("\\{\\w+}", "nothing");
  }

  private static Http.Reply ask(Http pages, Http api, String name, String site) {
    String method = name.split(" ")[0];
    String path = fill(name.split(" ")[1], site);
    if (Api.serves(path)) {
      boolean canBeTried =
          !method.equals("GET")
              && !path.matches("/api/v1/(users|tokens|webhooks|proposals/.*/reject).*");
      return api.send(
          method, path + (canBeTried ? "?dryRun" : ""), method.equals("GET") ? "" : "{}");
    }
    return method.equals("GET")
        ? pages.get(path)
        : pages.post(path, "csrf", Rig.csrf(pages.get("/sign-in")));
  }

  @ParameterizedTest
  @MethodSource("names")
  void anEndpointAdmitsItsRoleAndThoseAboveAndNobodyElse(String name) {
    List<String> roles = List.of("none", "viewer", "editor", "admin");
    assertThat(TABLE).as("endpoints.txt").containsKey(name);
    String least = TABLE.get(name).get(0);

    Http.Reply limited = ask(PAGES.get("limited"), API.get("limited"), name, "globex");
    assertThat(limited.status() == 403 ? "no" : "yes")
        .as(name + ", as an editor of globex: " + limited.status())
        .isEqualTo(TABLE.get(name).get(1));
    Http.Reply customer = ask(PAGES.get("customer"), API.get("customer"), name, "globex");
    assertThat(customer.status() == 403 ? "no" : "yes")
        .as(name + ", as a customer of globex: " + customer)
        .isEqualTo(TABLE.get(name).get(2));
    for (String role : roles) {
      Http.Reply reply = ask(PAGES.get(role), API.get(role), name, "globex");
      boolean toSignIn =
          reply.header("Location").startsWith("/sign-in") && !name.equals("POST /sign-out");
      if (roles.indexOf(role) >= roles.indexOf(least)) {
        assertThat(reply.status())
            .as(role + ": " + reply)
            .isLessThan(500)
            .isNotIn(name.equals("POST /sign-in") ? List.of(403) : List.of(401, 403));
        assertThat(toSignIn).as(role).isFalse();
      } else if (role.equals("none")) {
        assertThat(reply.status() == 401 || reply.header("Location").startsWith("/sign-in"))
            .as(reply.toString())
            .isTrue();
      } else {
        assertThat(reply.status()).as(role).isEqualTo(403);
      }
      assertThat(reply.header("Content-Security-Policy"))
          .startsWith("default-src 'none'")
          .doesNotContain("unsafe");
    }
  }

  @Test
  void theTableListsExactlyTheEndpoints() {
    assertThat(TABLE.keySet()).containsExactlyInAnyOrderElementsOf(names().toList());
  }

  @Test
  void noFormIsTakenWithoutItsCsrfTokenAndNoCookieOpensTheApi() {
    Http admin = RIG.user("careful", "admin");
    String csrf = Rig.csrf(admin.get("/"));

    for (Endpoint endpoint : endpoints()) {
      String path = fill(endpoint.pattern(), "globex");
      if (Api.serves(path) && endpoint.role() != null) {
        assertThat(admin.send(endpoint.method(), path, "").status()).as(path).isEqualTo(401);
      } else if (endpoint.method().equals("POST")) {
        assertThat(
                List.of(
                    admin.post(path, "csrf", "wrong").status(),
                    admin.with("Sec-Fetch-Site", "cross-site").post(path, "csrf", csrf).status()))
            .as(path)
            .containsOnly(403);
      }
    }
  }

  @Test
  void somebodyLimitedToOneSiteSeesNoOtherOnAnyFaceAndChangesNothingShared() {
    try (Rig rig = Rig.withSamples()) {

      Node node = rig.node();
      rig.sql("update $ns.site_value set value = '500' where field = 'general.page_size'");
      await()
          .until(
              () ->
                  rig.services.nodes.list(Rig.ROOT).toString().contains("globex")
                      && node.view().isLoaded());
      Http pages = rig.user("eve", "editor", "acme");
      Http api = rig.api("editor", "acme");
      rig.run("feature add shop:reports --default disabled --site globex");
      rig.run("site edit globex --protected");
      rig.api("admin")
          .send(
              "POST",
              "/api/v1/import",
              "{\"sites\": {\"acme\": {\"name\": \"A\"}, \"globex\": {\"name\": \"Globex 2\"}}}");
      String before = rig.export();

      names()
          .filter(name -> !name.equals("POST /sign-out"))
          .forEach(
              name -> {
                if (name.startsWith("GET")) {
                  assertThat(ask(pages, api, name, "acme").body().toLowerCase(Locale.ROOT))
                      .as(name)
                      .doesNotContain("globex", "initech");
                }
                if (name.contains("{site}")) {
                  Http.Reply hidden = ask(pages, api, name, "globex");
                  Http.Reply missing = ask(pages, api, name, "absent");
                  assertThat(hidden.status()).as(name).isIn(403, 404).isEqualTo(missing.status());
                  assertThat(hidden.body().replace("globex", "absent"))
                      .as(name)
                      .isEqualTo(missing.body());
                }
              });

      assertThat(
              Stream.of(
                      api.send("PATCH", "/api/v1/apps/shop/status", "{\"status\": \"disabled\"}"),
                      api.send("PATCH", "/api/v1/apps/shop/settings", "{\"general.title\": \"x\"}"),
                      api.send(
                          "POST", "/api/v1/sites", "{\"id\": \"mine\", \"clone\": \"globex\"}"),
                      api.send("PATCH", "/api/v1/sites/acme", "{\"hosts\": [\"globex.example\"]}"),
                      api.send("POST", "/api/v1/proposals/1/approve", ""),
                      api.send("POST", "/api/v1/proposals/1/reject", ""),
                      api.send("POST", "/api/v1/history/2/rollback?force", ""))
                  .map(Http.Reply::status))
          .containsOnly(403);
      assertThat(
              Stream.of(
                      api.send(
                          "POST",
                          "/api/v1/status",
                          "{\"status\": \"disabled\", \"levels\": [{\"site\": \"acme\"}, {\"site\":"
                              + " \"globex\"}]}"),
                      api.get("/api/v1/compare?left=acme&right=globex"),
                      api.get("/api/v1/history/3"),
                      api.send(
                          "POST",
                          "/ofrep/v1/evaluate/flags/shop.general.title",
                          "{\"context\": {\"site\": \"globex\"}}"))
                  .map(Http.Reply::status))
          .containsOnly(404);
      assertThat(rig.export()).isEqualTo(before);
      assertThat(
              api.send(
                      "PATCH", "/api/v1/sites/acme/apps/shop/status", "{\"status\": \"curtained\"}")
                  .status())
          .isEqualTo(200);
    }
  }

  @Test
  void theOpenApiFileHasExactlyTheEndpointsAndTheirRoles() {
    Http.Reply description = RIG.http().get("/api/v1/openapi.json");
    List<String> described = new ArrayList<>();
    Json.members(description.json("paths"))
        .forEach(
            (path, methods) ->
                Json.members(methods)
                    .forEach(
                        (method, operation) ->
                            described.add(
                                method.toUpperCase(Locale.ROOT)
                                    + " "
                                    + path
                                    + " "
                                    + Json.members(operation).get("x-role")
                                    + " "
                                    + Json.members(operation).containsKey("x-customer"))));

    assertThat(described)
        .containsExactlyInAnyOrderElementsOf(
            endpoints().stream()
                .filter(endpoint -> Api.serves(endpoint.pattern()))
                .map(
                    endpoint ->
                        endpoint.method()
                            + " "
                            + endpoint.pattern()
                            + " "
                            + endpoint.role()
                            + " "
                            + endpoint.forCustomers())
                .toList());
    assertThat(
            Pattern.compile("\"#/components/(\\w+)/([\\w-]+)\"")
                .matcher(description.body())
                .results())
        .allSatisfy(
            reference ->
                assertThat(description.json("components", reference.group(1), reference.group(2)))
                    .isNotNull());
  }
}
