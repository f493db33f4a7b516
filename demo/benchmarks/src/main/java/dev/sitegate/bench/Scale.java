package dev.sitegate.bench;

import dev.sitegate.Binding;
import dev.sitegate.Registration;
import dev.sitegate.Sitegate;
import dev.sitegate.admin.service.Services;
import dev.sitegate.live.Node;
import dev.sitegate.model.Scope;
import dev.sitegate.store.Threads;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measurements that have no target: many readers, many nodes, and many sites. */
final class Scale {
  private Scale() {}

  /** On stores of 100 and of 10,000 sites. */
  static void measure(Lab lab, Services small, Services store) throws Exception {
    readsDuringWrites(lab, small);
    fiftyNodes(lab, small);

    growth(lab, store, 10_000);
    LargeChanges.measure(lab, store);
    if (lab.rounds(0, 1) == 1) {
      store.store.database().execute("delete from $ns.site_file; delete from $ns.site_group");
      for (int first = 10_000; first < 100_000; first += 10_000) {
        addSites(store, first, first + 9_999);
      }
      growth(lab, store, 100_000);
    }
  }

  private static void addSites(Services store, int first, int last) {
    String statements =
        """
        insert into $ns.site (id) select 'site' || n from SITES;
        insert into $ns.site_app (site, app, status)
        select 'site' || n, 'app' || a, 'enabled' from SITES, generate_series(0, 9) a;
        insert into $ns.site_value (site, app, field, value)
        select 'site' || n, 'app' || a, 'general.size', to_jsonb(1 + (n * 7 + a) % 1000)
        from SITES, generate_series(0, 9) a
        """
            .replace("SITES", "generate_series(" + first + ", " + last + ") n");
    store.store.database().execute(statements);
  }

  private static void growth(Lab lab, Services store, int sites) throws Exception {
    store.store.database().execute("vacuum analyze");
    List<Double> loads = new ArrayList<>();
    List<Double> reads = new ArrayList<>();
    for (int round = 0; round < lab.rounds(3, 7); round++) {
      loads.add(Lab.millis(() -> StoreCosts.loadView(store, sites)));
      reads.add(Lab.millis(() -> StoreCosts.readRows(store, sites)));
    }
    lab.results.note(
        "%,d sites: a full load takes %.0f ms, reading the rows %.0f ms, and the view %.0f MiB",
        sites,
        Results.median(loads),
        Results.median(reads),
        StoreCosts.mebibytesOf(() -> StoreCosts.loadView(store, sites)));
  }

  /**
   * Per second of the readers' own processor time, since on two cores the writer must displace
   * them.
   */
  private static void readsDuringWrites(Lab lab, Services store) throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool(Threads.named("bench"));
    try (Registration running = Binding.serve(lab.node("small"))) {
      List<Double> nanos = new ArrayList<>();
      int writes = 0;
      for (boolean writing : List.of(false, false, true)) {
        List<Future<Double>> readers =
            List.of(threads.submit(Scale::readForASecond), threads.submit(Scale::readForASecond));
        while (writing && !readers.get(1).isDone()) {
          store.settings.change(
              Lab.ACTOR, Scope.site("site1"), "app1", Map.of("general.size", 1 + writes++ % 1000));
        }
        nanos.add((readers.get(0).get() + readers.get(1).get()) / 2);
      }
      lab.results.note(
          "Two threads reading statuses: %.1f ns of processor time each, and %.1f ns during %d"
              + " writes a second",
          nanos.get(1), nanos.get(2), writes);
    }
  }

  private static double readForASecond() {
    String[] sites = IntStream.range(0, 100).mapToObj(Workload::site).toArray(String[]::new);
    long end = System.nanoTime() + 1_000_000_000;
    long busy = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    long reads = 0;
    for (; (reads & 0xFFFF) != 0 || System.nanoTime() < end; reads++) {
      int site = (int) (reads % 100);
      Lab.check(Sitegate.status(sites[site], "app1") == Workload.status(site, 1), "a status");
    }
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - busy) / (double) reads;
  }

  private static void fiftyNodes(Lab lab, Services store) throws Exception {
    List<Node> nodes = Stream.generate(() -> lab.node("small")).limit(50).toList();
    Semaphore arrived = new Semaphore(0);
    nodes.forEach(node -> node.replica().observe((before, after, step) -> arrived.release()));
    List<Double> millis = new ArrayList<>();
    for (int round = 0; round < lab.rounds(30, 200); round++) {
      Thread.sleep(50);
      Map<String, Object> change = Map.of("general.text1", "round " + round);
      millis.add(
          Lab.millis(
              () -> {
                long revision =
                    store
                        .settings
                        .change(Lab.ACTOR, Scope.site("site1"), "app1", change)
                        .revision();
                Lab.check(
                    arrived.tryAcquire(50, 10, TimeUnit.SECONDS)
                        && nodes.stream()
                            .allMatch(
                                node -> node.view().catalog().revision().number() == revision),
                    "all 50 nodes");
                return null;
              }));
    }
    String connections =
        store
            .store
            .database()
            .first(
                row -> row.getString(1),
                "select count(*) from pg_stat_activity where application_name =" + " 'sitegate'")
            .orElseThrow();
    nodes.parallelStream().forEach(Node::close);
    lab.results.note(
        "50 nodes on one database: a write is on all of them after %.0f ms at p50 and %.0f ms at"
            + " p99, over %s connections with the admin's",
        Results.median(millis), Results.percentile(millis, 0.99), connections);
  }
}
