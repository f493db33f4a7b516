package dev.sitegate.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.edit.SiteEdits;
import dev.sitegate.meter.Counted;
import dev.sitegate.model.Revision;
import dev.sitegate.secrets.Vault;
import dev.sitegate.testing.ScriptedStore;
import dev.sitegate.testing.Sites;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The follower runs on its own thread, but time passes only when it sleeps or a test says so. */
class FollowerTest implements Ticker {
  private final ScriptedStore store = new ScriptedStore(true);
  private final Replica replica = new Replica(store, Sites.declarations(), Vault.NONE, Sites.CLOCK);
  private final NodeReport report = new NodeReport("node", Sites.declarations());
  private final Traffic traffic = new Traffic(Sites.APPS, Sites.CLOCK, null, report);
  private final Follower follower =
      new Follower(
          replica,
          Duration.ofSeconds(5),
          report,
          new FileCache(replica, report, null, false),
          traffic,
          this,
          Runnable::run);

  private final List<Long> pauses = new CopyOnWriteArrayList<>();
  private volatile long nanos;
  private volatile Runnable duringPause = () -> {};

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public void sleep(long millis) {
    pauses.add(millis);
    pass(Duration.ofMillis(millis));
    duringPause.run();
  }

  private synchronized void pass(Duration time) {
    nanos += time.toNanos();
  }

  @BeforeEach
  void start() throws InterruptedException {
    store.writeElsewhere(Sites::addTo);
    replica.observe(traffic);
    assertThat(follower.viewAgeMillis()).isEqualTo(-1);
    follower.start(Duration.ofSeconds(30), Revision.NONE);
    store.awaitRest();
  }

  @AfterEach
  void stop() {
    follower.stop();
  }

  private void round() throws InterruptedException {
    store.wake();
    store.awaitRest();
  }

  @Test
  void itReportsEachNewRevisionAndOtherwiseOnlyEveryFiveSeconds() throws InterruptedException {
    round();
    store.writeElsewhere(draft -> SiteEdits.add(draft, "hooli"));
    round();
    pass(Duration.ofMillis(4_999));
    round();
    assertThat(store.calls).containsExactly("open", "report 1", "report 2");

    pass(Duration.ofMillis(1));
    round();
    assertThat(store.calls).endsWith("report 2", "report 2");
    assertThat(replica.view().catalog().site("hooli")).isNotNull();
  }

  @Test
  void throughAnOutageItKeepsItsViewAndTriesEverLessOften() throws InterruptedException {
    store.writeElsewhere(draft -> SiteEdits.add(draft, "hooli"));
    List<Object> seen = new CopyOnWriteArrayList<>();
    duringPause =
        () -> {
          if (pauses.size() == 10) {
            seen.addAll(
                List.of(
                    follower.outage(),
                    follower.pushWorks(),
                    follower.viewAgeMillis(),
                    replica.view().catalog().revision().number()));
            store.away = false;
          }
        };
    store.away = true;

    round();

    assertThat(pauses.get(0)).isBetween(25L, 50L);
    assertThat(pauses.subList(5, 10)).allMatch(pause -> pause >= 1_000 && pause <= 2_000);
    assertThat(seen.get(0)).asString().contains("it is away");
    assertThat(seen.subList(1, 4))
        .containsExactly(false, pauses.stream().mapToLong(pause -> pause).sum(), 1L);
    assertThat(follower.outage()).isNull();
    assertThat(store.calls).containsExactly("open", "report 1", "close", "open", "report 2");
  }

  @Test
  void aReportThatIsRefusedIsNoOutageAndHoldsUpNoChange() throws InterruptedException {
    store.refusesReports = true;
    store.writeElsewhere(draft -> SiteEdits.add(draft, "hooli"));

    round();

    assertThat(replica.view().catalog().site("hooli")).isNotNull();
    assertThat(follower.outage()).isNull();
    assertThat(store.calls).doesNotContain("close");
  }

  @Test
  void asItStopsItHandsInItsLastCountsAndSignsOff() {
    traffic.count(replica.view().find("acme", 1), Counted.CURTAINED);

    follower.stop();

    assertThat(store.calls)
        .endsWith("traffic [acme, shop, 0, 1, 0, 0, 0, 0, 0, []]", "gone", "close");
  }
}
