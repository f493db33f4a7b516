package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.SiteApp;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.edit.DocumentWriter;
import dev.sitegate.json.Json;
import dev.sitegate.live.Node;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Scope;
import dev.sitegate.store.StoreException;
import dev.sitegate.system.rig.Cluster;
import dev.sitegate.system.rig.Relay;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Many writers and several nodes, with connections dropped at random. */
class ConvergenceIT {
  private static final long SEED = 20_310_301;
  private static final List<String> SITES = List.of("acme", "globex", "initech");
  private static final int WRITES = 60;

  @Test
  void everyNodeEndsEqualToTheDatabaseWithNoWriteLostAndNoneSeenByHalf() throws Exception {
    try (Rig rig = Rig.withSamples()) {
      SITES.forEach(
          site ->
              rig.services.settings.change(
                  Rig.ROOT,
                  Scope.site(site),
                  "shop",
                  Map.of("general.page_size", 1, "general.title", "1 start")));
      Relay link = rig.keep(new Relay(Rig.sharedPort()));
      List<Node> nodes =
          IntStream.range(0, 3)
              .mapToObj(
                  i ->
                      rig.node(
                          "sitegate.store", Cluster.url(link.port()), "sitegate.poll", "100ms"))
              .toList();
      Set<String> acknowledged = ConcurrentHashMap.newKeySet();
      AtomicInteger failed = new AtomicInteger();
      ExecutorService pool = Executors.newCachedThreadPool();
      rig.keep(pool::shutdownNow);

      List<Future<?>> writers =
          IntStream.range(0, 6)
              .<Future<?>>mapToObj(
                  writer ->
                      pool.submit(
                          () -> {
                            Random random = new Random(SEED + writer);
                            for (int i = 0; i < WRITES; i++) {
                              int size = 1 + random.nextInt(200);
                              String title = size + " by " + writer + "-" + i;
                              try {
                                write(
                                    rig,
                                    writer < nodes.size() ? nodes.get(writer) : null,
                                    SITES.get(random.nextInt(3)),
                                    size,
                                    title,
                                    random.nextBoolean());
                                acknowledged.add(title);
                              } catch (StoreException dropped) {
                                failed.incrementAndGet();
                              }
                              if (random.nextInt(25) == 0) {
                                link.cut();
                              }
                            }
                            return null;
                          }))
              .toList();
      while (!writers.stream().allMatch(Future::isDone)) {
        nodes.forEach(ConvergenceIT::assertSeesNoHalfChange);
        Thread.yield();
      }
      for (Future<?> writer : writers) {
        writer.get();
      }

      Catalog truth =
          rig.services.backingStore().fetch(Revision.NONE).get(0).applyTo(Catalog.EMPTY);
      assertThat(nodes)
          .allSatisfy(
              node ->
                  assertThat(
                          Json.write(
                              DocumentWriter.verbatim(
                                  rig.caughtUp(node).view().catalog(),
                                  rig.services.store::content)))
                      .isEqualTo(
                          Json.write(DocumentWriter.verbatim(truth, rig.services.store::content))));
      assertThat(rig.query("select after ->> 'value' from $ns.change where name = 'general.title'"))
          .containsAll(acknowledged);
      assertThat(rig.query("select count(*) - 1 - max(number) from $ns.revision"))
          .containsExactly("0");
      assertThat(failed.get()).isPositive().isLessThan(3 * WRITES);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aLinkThatBreaksWhileThePoolStartsLeavesTheNodeAbleToWrite(int nth) throws Exception {
    try (Rig rig = Rig.withSamples()) {
      Relay link = rig.keep(new Relay(Rig.sharedPort()));
      BooleanSupplier cut = link.cutAt("SHOW TRANSACTION ISOLATION LEVEL", nth);
      Node node = rig.node("sitegate.store", Cluster.url(link.port()));

      await()
          .ignoreExceptionsInstanceOf(StoreException.class)
          .untilAsserted(() -> Rig.shop(node, "acme").set("general.title", "Written"));

      assertThat(cut.getAsBoolean()).isTrue();
      assertThat(rig.get("acme", "shop.general.title")).isEqualTo("Written");
    }
  }

  private static void assertSeesNoHalfChange(Node node) {
    for (String site : SITES) {
      SiteApp shop = Rig.shop(node, site);
      assertThat(shop.get("general.title"))
          .asString()
          .startsWith(shop.get("general.page_size") + " ");
    }
  }

  /** By application code on a node, by the admin, or in plain SQL. */
  private static void write(
      Rig rig, Node node, String site, int size, String title, boolean plainSql) {
    Map<String, Object> values = Map.of("general.page_size", size, "general.title", title);
    if (node != null) {
      Rig.shop(node, site).setAll(values);
    } else if (plainSql) {
      String update =
          "update $ns.site_value set value = '%s' where site = '"
              + site
              + "' and field = 'general.%s';";
      rig.sql(update.formatted(size, "page_size") + update.formatted(Json.write(title), "title"));
    } else {
      rig.services.settings.change(Rig.ROOT, Scope.site(site), "shop", values);
    }
  }
}
