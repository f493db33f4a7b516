package dev.sitegate.admin.attention;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Receiver;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.admin.webhook.Courier;
import dev.sitegate.json.Json;
import dev.sitegate.meter.Latencies;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AttentionTest {
  private final Rig rig = Rig.withSamples();
  private int batches;

  @AfterEach
  void close() {
    rig.close();
  }

  private void report(String node, String members) {
    rig.sql("select $ns.report_node('%s', '{\"name\": \"%1$s\", %s}')".formatted(node, members));
  }

  private void count(String node, String site, int passed, int failed, int limited, long millis) {
    rig.sql(
        "select $ns.report_traffic('%s', %d, '[[%d, \"%s\", \"shop\", %d, 0, 0, %d, %d, 1, 1, [%d]]]')"
            .formatted(
                node,
                ++batches,
                System.currentTimeMillis() / 60_000,
                site,
                passed,
                failed,
                limited,
                Latencies.entry(Latencies.bucketOf(millis * 1_000_000), passed + failed)));
  }

  private List<String> concerns(Http api) {
    return Json.items(api.get("/api/v1/attention").json("items")).stream()
        .map(Json::members)
        .map(
            concern ->
                concern.get("kind")
                    + " "
                    + concern.get(concern.containsKey("site") ? "site" : "node"))
        .toList();
  }

  @Test
  void percentilesAreThoseOfAllNodesRequestsTogether() {
    report(
        "a",
        "\"running\": [{\"site\": \"acme\", \"app\": \"shop\", \"running\": 2, \"hanging\": 0}]");
    report(
        "b",
        "\"running\": [{\"site\": \"acme\", \"app\": \"shop\", \"running\": 1, \"hanging\": 0},"
            + " {\"site\": \"initech\", \"app\": \"shop\", \"running\": 4, \"hanging\": 4}]");
    count("a", "acme", 970, 0, 3, 10);
    rig.run("traffic");
    count("b", "acme", 20, 0, 0, 2_000);
    count("b", "acme", 5, 5, 0, 2_000);
    count("a", "globex", 1, 0, 0, 100);

    for (String span : List.of("hour", "month")) {
      Map<String, ?> acme =
          Json.members(Json.parseStored(rig.run("--json traffic --site acme --last " + span)));
      assertThat(
              Stream.of("passed", "limited", "running", "p50Millis", "p99Millis")
                  .map(name -> ((Number) acme.get(name)).doubleValue()))
          .containsExactly(995.0, 3.0, 3.0, 9.4, 2_000.0);
    }
    assertThat(rig.run("traffic --top").lines().map(line -> line.split(" ")[0]))
        .containsExactly("SITE", "initech", "acme", "globex");
    assertThat(rig.run("traffic --top 2").lines()).hasSize(3);
    assertThat(rig.run("--json traffic --site initech")).contains("\"p99Millis\": null");
    assertThat(rig.api("viewer", "globex").get("/api/v1/traffic/top").body())
        .contains("globex")
        .doesNotContain("acme", "initech");
    assertThat(rig.user("vic", "viewer", "globex").get("/traffic").body())
        .contains("globex")
        .doesNotContain("acme", "initech");
    assertThat(rig.user("ada", "viewer").get("/sites/acme").body())
        .contains("9.4 ms", "2 s", "0.5 %");
  }

  @Test
  void theFirstPageNamesWhatIsWrongToThoseWhoMaySeeIt() {
    Http api = rig.api("viewer");
    count("a", "acme", 1_000, 20, 0, 10);
    count("a", "globex", 0, 2, 0, 5_000);
    count("a", "globex", 0, 2, 0, 10);
    assertThat(concerns(api)).isEmpty();

    count("a", "globex", 0, 1, 2, 5_000);
    report(
        "a",
        """
        "problems": ["<b>globex</b> is odd"], "running": [{"site": "acme", "app": "shop", "running": 9, "hanging": 3}],
        "contexts": [{"site": "initech", "app": "shop", "state": "failed"}]\
        """);

    assertThat(concerns(api))
        .containsExactly(
            "hanging acme",
            "failing globex",
            "not-started initech",
            "node a",
            "limited globex",
            "slow globex");
    assertThat(concerns(rig.api("viewer", "acme"))).containsExactly("hanging acme");
    assertThat(rig.user("ada", "viewer").get("/").body())
        .contains("Needs attention", "5 of its last 5 requests have failed", "&lt;b&gt;globex");
    assertThat(rig.user("vic", "viewer", "acme").get("/").body())
        .contains("shop for acme")
        .doesNotContain("globex", "initech");
  }

  @Test
  void theCountersBySiteAddUpAndNeverFallAsSitesJoinOrLeaveTheBusiest() {
    rig.sql("insert into $ns.site (id) select 's' || i from generate_series(1, 100) i");
    rig.sql(
        "select $ns.report_traffic('a', 0, (select jsonb_agg(jsonb_build_array(%d, 's' || i, 'shop', 10, 0, 0, 0)) from generate_series(1, 100) i))"
            .formatted(System.currentTimeMillis() / 60_000));
    count("a", "acme", 7, 0, 0, 1);
    Http api = rig.api("viewer");
    String passed = "sitegate_site_requests_total{app=\"shop\",outcome=\"passed\"";

    assertThat(api.get("/metrics?by=site").body().lines().filter(line -> line.startsWith(passed)))
        .hasSize(101)
        .contains(passed + ",site=\"\"} 7.0", passed + ",site=\"s1\"} 10.0");
    count("a", "acme", 50, 0, 0, 1);
    assertThat(api.get("/metrics?by=site").body())
        .contains(passed + ",site=\"\"} 57.0", passed + ",site=\"acme\"} 57.0");
    count("a", "acme", 1, 0, 0, 1);
    assertThat(api.get("/metrics?by=site").body())
        .contains(passed + ",site=\"\"} 57.0", passed + ",site=\"acme\"} 58.0");
    assertThat(api.get("/metrics").body()).contains(passed + "} 1058.0").doesNotContain("site=");
    assertThat(api.get("/metrics?by=host").status()).isEqualTo(422);
  }

  @Test
  void webhooksHearOnceOfTroubleAndOnceOfItsEndAndASitesOwnOnlyOfThat() {
    Receiver all = rig.keep(new Receiver());
    Receiver acme = rig.keep(new Receiver());
    rig.run("webhook add " + all.url());
    rig.run("webhook add --site acme " + acme.url());
    Alerts alerts = new Alerts(rig.services.store, rig.services.attention);
    String hanging =
        "\"running\": [{\"site\": \"acme\", \"app\": \"shop\", \"running\": 5, \"hanging\": 5},"
            + " {\"site\": \"globex\", \"app\": \"shop\", \"running\": 3, \"hanging\": 3}],"
            + " \"problems\": [\"It is odd\"]";
    for (int i = 0; i < 6; i++) {
      report("web", i % 2 == 0 ? hanging : "\"problems\": []");
      alerts.review();
    }
    rig.sql("update $ns.alert set seen = seen - interval '61 seconds'");
    alerts.review();
    alerts.review();
    rig.keep(new Courier(rig.services.store, ""));
    rig.keep(new Courier(rig.services.store, ""));

    assertThat(all.received(4))
        .extracting(
            request ->
                request.json("type")
                    + ": "
                    + request.json("text").toString().lines().findFirst().orElseThrow())
        .containsExactly(
            "node.troubled: The node web reports a problem",
            "site.failing: 2 sites are failing",
            "node.recovered: The node web no longer reports a problem",
            "site.recovered: 2 sites have recovered");
    assertThat(acme.received(2))
        .allSatisfy(
            request -> {
              assertThat(request.json("data", "alerts", 0, "name")).isEqualTo("acme");
              assertThat(request.body()).doesNotContain("globex", "web");
            });
    assertThat(rig.query("select 1 from $ns.webhook_delivery")).hasSize(6);
  }

  @Test
  void troubleThatKeepsReturningIsToldAsOneAndANodesNewProblemIsNotHiddenByItsOld() {
    Instant start = Instant.EPOCH;
    List<Concern> failing =
        List.of(Concern.ofSite(Concern.Kind.FAILING, "acme", "shop", "It fails", 1));
    Alert alert = null;
    int told = 0;
    for (int second = 0; second < 3_600; second++) {
      if (second % 200 == 0) {
        Alert.Step step = Alert.inTrouble(alert, failing, start.plusSeconds(second));
        told += step.news().size();
        alert = step.alert();
      } else {
        alert = alert.endIfQuiet(start.plusSeconds(second)).orElse(alert);
      }
    }
    assertThat(told).isEqualTo(3);

    Function<String, List<Concern>> problem =
        text -> List.of(new Concern(Concern.Kind.NODE, "", "", "web", text, 0, null));
    Alert open =
        Alert.inTrouble(null, problem.apply("It leaves 2 sites out: one cause"), start).alert();
    assertThat(
            Alert.inTrouble(
                    open, problem.apply("It leaves 3 sites out: another"), start.plusSeconds(90))
                .news())
        .isEmpty();
    assertThat(
            Alert.inTrouble(open, problem.apply("A database is down"), start.plusSeconds(30))
                .news())
        .isEmpty();
    assertThat(
            Alert.inTrouble(open, problem.apply("A database is down"), start.plusSeconds(90))
                .news())
        .hasSize(1);
  }
}
