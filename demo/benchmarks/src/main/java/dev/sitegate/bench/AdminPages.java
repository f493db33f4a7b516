package dev.sitegate.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Caller;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.server.AdminServlet;
import dev.sitegate.admin.server.Server;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Proposed;
import dev.sitegate.admin.webhook.BodyFormat;
import dev.sitegate.config.Config;
import dev.sitegate.demo.Machine;
import dev.sitegate.files.FileBytes;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Times every page and every read of the API on an installation of ten times the usual size. It
 * takes them from the admin's own list, so a new one cannot be forgotten.
 */
final class AdminPages {
  private static final int SITES = 10_000;
  private static final int PROPOSALS = 100;
  private static final byte[] PICTURE = {1};

  private static final Map<String, String> VARIABLES =
      Map.of(
          "{site}",
          "site1",
          "{group}",
          "all",
          "{app}",
          "app1",
          "{feature}",
          "app1:f1",
          "{revision}",
          "11",
          "{proposal}",
          "1",
          "{webhook}",
          "1",
          "{name}",
          "admin",
          "{hash}",
          FileBytes.hashOf(PICTURE));

  /**
   * By the end of a path, the queries to ask it with. They include the searches that find nothing.
   */
  private static final Map<String, List<String>> QUERIES =
      Map.ofEntries(
          Map.entry(
              "/history",
              List.of(
                  "",
                  "?site=site9999",
                  "?group=all",
                  "?app=app9",
                  "?author=nobody",
                  "?field=nothing")),
          Map.entry(
              "/traffic", List.of("?last=day", "?last=day&group=all", "?last=month&group=all")),
          Map.entry("/groups/all", List.of("", "?last=day", "?last=month")),
          Map.entry("/record", List.of("", "?q=nothing")),
          Map.entry("/person", List.of("?name=user1")),
          Map.entry("/belongings", List.of("?name=user1")),
          Map.entry("/compare", List.of("?left=site1&right=site2")),
          Map.entry("/explain", List.of("?url=/site1/app1/")),
          Map.entry("/file", List.of("?path=/a.css")),
          Map.entry("/files/edit", List.of("?path=/a.css")),
          Map.entry("/files/download", List.of("?path=/a.css")),
          Map.entry("/files/preview", List.of("?path=/a.css")),
          Map.entry("/curtain", List.of("?site=site1")));

  /** The history is written directly, since 200,000 commits would take an hour. */
  private static final String PAST =
      """
      insert into $ns.revision (number, at, author)
      select revision + n, now() - (200000 - n) * interval '1 minute', 'user' || n % 50 from $ns.installation, generate_series(1, 200000) n;
      insert into $ns.change (revision, kind, site, app, name, before, after)
      select revision + n, 'site_value', 'site' || n % 5000, 'app' || n % 5, 'general.text1', '{"value": "a"}', '{"value": "b"}'
      from $ns.installation, generate_series(1, 200000) n;
      update $ns.installation set revision = revision + 200000;
      update $ns.webhook_delivery set due = 'infinity';
      insert into $ns.record (who, address, event, detail) select 'user' || n % 50, '', 'sign-in', 'signed in' from generate_series(1, 200000) n;
      insert into $ns.account (name, password_hash, role) select 'user' || n, '', 'viewer' from generate_series(1, 500) n;
      insert into $ns.traffic select 1, id, date_trunc('minute', now()) - n * interval '15 minutes', 'app1', 9, 0, 0, 0, 0, 1, 1, '{405, 278, 279, 156, 160}' from generate_series(0, 95) n, $ns.site;
      insert into $ns.traffic select 60, id, date_trunc('hour', now()) - n * interval '12 hours', 'app1', 9, 0, 0, 0, 0, 1, 1, '{405, 278, 279, 156, 160}' from generate_series(0, 59) n, $ns.site
      """;

  private record Timing(String request, double millis) {}

  private AdminPages() {}

  static void measure(Lab lab) throws Exception {
    try (Services store = lab.store("pages", SITES)) {
      fill(store);
      AdminServlet servlet =
          new AdminServlet(new Services(Config.of(lab.keys("pages")), Clock.systemUTC()));
      List<Timing> timings = new ArrayList<>();
      try (Server server = new Server(servlet, Machine.LOOPBACK, 0, "")) {
        Grant limited =
            Grant.of("viewer", IntStream.range(0, SITES / 10).mapToObj(Workload::site).toList());
        for (Grant grant : List.of(Grant.EVERYTHING, limited)) {
          HttpRequest.Builder user = signedIn(store, grant);
          for (String path : pathsOf(servlet, grant.role())) {
            HttpRequest request =
                user.uri(URI.create("http://" + Machine.LOOPBACK + ":" + server.port() + path))
                    .build();
            timings.add(
                new Timing(
                    path + " as " + grant.role(),
                    millisOf(request, grant.sites() != null, lab.rounds(3, 5))));
          }
        }
      }
      report(lab, timings);
    }
  }

  private static void fill(Services store) {
    store.groups.create(Lab.ACTOR, "all", "");
    store.groups.move(
        Lab.ACTOR, "all", IntStream.range(0, SITES).mapToObj(Workload::site).toList(), List.of());
    IntStream.range(1, 100).forEach(group -> store.groups.create(Lab.ACTOR, "group" + group, ""));
    for (Scope owner : List.of(Scope.site("site1"), Scope.group("all"))) {
      store.files.put(Lab.ACTOR, Key.file(owner, "", "/a.css"), "a {}".getBytes(UTF_8));
    }
    Workload.addFeatures(store, "app1");
    store.protections.set(Lab.ACTOR, new Level(Scope.APP_WIDE, "app1"), true);
    for (int site = 0; site < PROPOSALS; site++) {
      try {
        Actor other = Lab.ACTOR.calledBy(new Caller("user:other", ""));
        Scope scope = Scope.site(Workload.site(site));
        if (site == 0) {
          store.files.put(other, Key.file(Scope.site("site1"), "app1", "/a.png"), PICTURE);
        } else {
          store.settings.change(other, scope, "app1", Map.of("general.text2", "new"));
        }
        Lab.check(false, "a change that did not wait");
      } catch (Proposed waits) {
        // It stays open, while the history grows past it.
      }
    }
    // Nothing is ever due for it.
    store.webhooks.add(Lab.ACTOR, "http://" + Machine.LOOPBACK + "/never", "", BodyFormat.STANDARD);
    store
        .store
        .database()
        .transaction(
            sql -> sql.execute("alter table $ns.revision disable trigger review_asked;" + PAST));
    store.store.database().execute("vacuum analyze");
  }

  private static HttpRequest.Builder signedIn(Services store, Grant grant) {
    String name = grant.role().toString();
    store.accounts.add(Lab.ACTOR, name, "a long password", grant);
    return HttpRequest.newBuilder()
        .header("Cookie", "sitegate_admin=" + store.signIns.signIn(name, "a long password", ""))
        .header(
            "Authorization",
            "Bearer " + store.tokens.add(Lab.ACTOR, name, grant, Duration.ofDays(1)));
  }

  private static List<String> pathsOf(AdminServlet servlet, Role role) {
    List<String> paths = new ArrayList<>();
    for (Endpoint endpoint : servlet.endpoints()) {
      Role needed = endpoint.role();
      if (endpoint.method().equals("GET") && needed != null && needed.compareTo(role) <= 0) {
        String path =
            Arrays.stream(endpoint.pattern().split("/", -1))
                .map(part -> VARIABLES.getOrDefault(part, part))
                .collect(joining("/"));
        QUERIES.entrySet().stream()
            .filter(
                queries -> path.endsWith(queries.getKey()) && !path.equals("/api/v1/groups/all"))
            .findFirst()
            .map(Map.Entry::getValue)
            .orElse(List.of(""))
            .forEach(query -> paths.add(path + query));
      }
    }
    return paths;
  }

  /** Somebody who is limited to some sites is refused what concerns the others. */
  private static double millisOf(HttpRequest request, boolean limited, int rounds)
      throws Exception {
    HttpClient client = HttpClient.newHttpClient();
    List<Double> millis = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      millis.add(
          Lab.millis(
              () -> {
                int status =
                    client.send(request, HttpResponse.BodyHandlers.discarding()).statusCode();
                Lab.check(
                    status == 200 || (limited && (status == 403 || status == 404)),
                    request.uri() + " gave " + status);
                return status;
              }));
    }
    return Results.median(millis);
  }

  private static void report(Lab lab, List<Timing> all) {
    List<Timing> slowest =
        all.stream().sorted(Comparator.comparingDouble(Timing::millis).reversed()).toList();
    // An export is all of the store, and no page.
    List<Timing> pages =
        slowest.stream().filter(timing -> !timing.request().contains("/export")).toList();
    lab.results.row(
        "worst_page_ms",
        pages.get(0).millis(),
        "%s, the slowest of %d requests. The median takes %.0f ms",
        pages.get(0).request(),
        pages.size(),
        Results.median(pages.stream().map(Timing::millis).toList()));
    slowest.stream()
        .limit(10)
        .forEach(timing -> lab.results.note("%6.0f ms %s", timing.millis(), timing.request()));
  }
}
