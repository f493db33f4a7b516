package dev.sitegate.admin.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.json.Json;
import dev.sitegate.model.Scope;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TrafficTest {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void stop() {
    rig.close();
  }

  /** Reports one batch of the shop's counts from so many minutes ago. */
  private void report(int batch, int minutesAgo, String site, String counts) {
    rig.sql(
        "insert into $ns.node (id, seen, report) values ('n', now(), '{}') on conflict do nothing");
    rig.query(
        "select $ns.report_traffic('n', %d, '[[%d, \"%s\", \"shop\", %s]]')"
            .formatted(batch, Instant.now().getEpochSecond() / 60 - minutesAgo, site, counts));
  }

  private Counts total(Scope owner, Span span) {
    return rig.services.traffic.series(Rig.ROOT, owner, "", span).total();
  }

  @Test
  void aBatchCountsOnceAndInEachSpanThatHoldsIt() {
    report(1, 0, "acme", "1, 2, 3, 4");
    report(1, 0, "acme", "1, 2, 3, 4");
    report(2, 120, "acme", "10, 0, 0, 0");
    report(3, 3 * 1440, "acme", "100, 0, 0, 0");
    report(4, 31 * 1440, "acme", "1000, 0, 0, 0");

    assertThat(Json.write(Json.parseStored(rig.run("traffic --site acme --app shop --json"))))
        .isEqualTo("{\"passed\":1,\"curtained\":2,\"refused\":3,\"failed\":4}");
    assertThat(Stream.of(Span.values()).map(span -> total(Scope.site("acme"), span).passed()))
        .containsExactly(1L, 11L, 111L);
    assertThat(
            rig.query(
                "select minutes || ':' || count(*) from $ns.traffic group by minutes order by"
                    + " minutes"))
        .containsExactly("1:2", "60:3");
  }

  @Test
  void aGroupAndALimitedRoleSeeTheirOwnSitesAndANewSiteNotItsNamesakes() {
    rig.run("group add eu");
    rig.run("group join eu acme initech");
    report(1, 0, "acme", "1, 0, 0, 0");
    report(2, 0, "globex", "10, 0, 0, 0");
    report(3, 0, "initech", "100, 0, 0, 0");

    assertThat(total(Scope.group("eu"), Span.HOUR).passed()).isEqualTo(101);
    Http viewer = rig.api("viewer", "globex");
    assertThat(viewer.get("/api/v1/traffic").json("passed")).isEqualTo(10L);
    assertThat(viewer.get("/api/v1/traffic?site=acme").status()).isEqualTo(404);

    rig.run("site remove acme");
    rig.run("site add acme");
    assertThat(total(Scope.site("acme"), Span.HOUR)).isEqualTo(Counts.NONE);
  }

  @Test
  void prometheusGetsTotalsWithNoLabelForTheSite() {
    report(1, 0, "acme", "1, 2, 0, 0");
    report(2, 0, "globex", "10, 0, 0, 0");

    assertThat(rig.api("viewer").get("/metrics").body())
        .containsPattern("sitegate_site_requests_total\\{app=\"shop\",outcome=\"passed\"} 11")
        .doesNotContain("acme");
  }
}
