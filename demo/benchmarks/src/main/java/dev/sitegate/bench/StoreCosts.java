package dev.sitegate.bench;

import static java.util.Objects.requireNonNull;

import dev.sitegate.admin.catalog.Documents;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.service.Services;
import dev.sitegate.json.JsonSource;
import dev.sitegate.live.Node;
import dev.sitegate.live.PairView;
import dev.sitegate.live.Replica;
import dev.sitegate.live.View;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.secrets.Vault;
import dev.sitegate.store.CatalogUpdate;
import dev.sitegate.store.Threads;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.postgresql.PGConnection;

/** What following a store costs: propagation, applying a change, a full load, and the heap. */
final class StoreCosts {
  private StoreCosts() {}

  static void measure(Lab lab) throws Exception {
    try (Services small = lab.store("small", 100);
        Services large = lab.store("large", 0)) {
      propagation(lab, small);
      small.statuses.set(
          Lab.ACTOR,
          List.of(new Level(Scope.site("site1"), "app1")),
          Workload.status(1, 1),
          null,
          null);
      String document = Workload.document(10_000);
      lab.results.note(
          "10,000 sites: the import takes %.1f s",
          Lab.millis(
                  () ->
                      large.documents.importFrom(
                          Lab.ACTOR, JsonSource.of("", document), Documents.Options.MERGE))
              / 1000);
      large.store.database().execute("vacuum analyze");
      load(lab, large);
      change(lab, small, large);
      Scale.measure(lab, small, large);
    }
  }

  /**
   * From just before COMMIT to the new answer, in turns with a listener that does the least
   * possible.
   */
  private static void propagation(Lab lab, Services store) throws Exception {
    BlockingQueue<Long> arrivals = new LinkedBlockingQueue<>();
    try (Node node = lab.node("small");
        Connection writer = store.store.database().direct().getConnection();
        Connection listener = store.store.database().direct().getConnection();
        Statement write = writer.createStatement()) {
      write.execute("create table bare as select 'enabled' as status");
      node.replica().observe((before, after, step) -> arrivals.add(System.nanoTime()));
      listen(listener, arrivals);
      writer.setAutoCommit(false);
      List<Double> ours = new ArrayList<>();
      List<Double> floor = new ArrayList<>();
      for (int i = -1_000; i < lab.rounds(1_500, 5_000); i++) {
        Status status = i % 2 == 0 ? Status.CURTAINED : Status.ENABLED;
        write.execute(
            "update small.site_app set status = '"
                + status
                + "' where site = 'site1' and app = 'app1'");
        double gated = commit(writer, arrivals);
        Lab.check(
            requireNonNull(node.view().find("site1", 1)).status(node.clock()) == status,
            "the node's status");
        write.execute("update bare set status = '" + status + "'; notify bare");
        double bare = commit(writer, arrivals);
        if (i >= 0) {
          ours.add(gated);
          floor.add(bare);
        }
      }
      lab.results.atMost(
          "propagation_vs_notify",
          Results.percentile(ours, 0.99) / Results.percentile(floor, 0.99),
          1.25,
          "p99 %.2f ms against %.2f ms; p50 %.2f ms against %.2f ms",
          Results.percentile(ours, 0.99),
          Results.percentile(floor, 0.99),
          Results.median(ours),
          Results.median(floor));
    }
  }

  private static void listen(Connection listener, Queue<Long> arrivals) throws SQLException {
    PreparedStatement select = listener.prepareStatement("select status from bare");
    listener.prepareStatement("listen bare").execute();
    Threads.named("bare-listener")
        .newThread(
            new FutureTask<Void>(
                () -> {
                  while (true) {
                    if (listener.unwrap(PGConnection.class).getNotifications(250).length > 0) {
                      try (ResultSet row = select.executeQuery()) {
                        Lab.check(
                            row.next() && Status.parse(row.getString(1)) != Status.DISABLED,
                            "the bare status");
                      }
                      arrivals.add(System.nanoTime());
                    }
                  }
                }))
        .start();
  }

  private static double commit(Connection writer, BlockingQueue<Long> arrivals)
      throws SQLException, InterruptedException {
    // Lets the last change's aftermath, such as the node's report, finish first.
    Thread.sleep(1);
    long start = System.nanoTime();
    writer.commit();
    return (requireNonNull(arrivals.poll(10, TimeUnit.SECONDS), "No change arrived") - start) / 1e6;
  }

  static View loadView(Services store, int sites) {
    View view =
        new Replica(store.backingStore(), Workload.DECLARATIONS, Vault.NONE, Clock.systemUTC())
            .catchUp(store.backingStore());
    PairView last = requireNonNull(view.find(Workload.site(sites - 1), 9));
    Lab.check(
        view.catalog().siteCount() == sites
            && Objects.equals(
                last.value(last.app().settings().field("general.size"), Vault.NONE),
                Workload.size(sites - 1, 9)),
        "the loaded view");
    return view;
  }

  private static void load(Lab lab, Services store) throws Exception {
    Lab.check(readRows(store, 10_000) == 960_000, "the imported rows");
    List<Double> ours = new ArrayList<>();
    List<Double> floor = new ArrayList<>();
    for (int round = -3; round < lab.rounds(7, 21); round++) {
      double loading = Lab.millis(() -> loadView(store, 10_000));
      double reading = Lab.millis(() -> readRows(store, 10_000));
      if (round >= 0) {
        ours.add(loading);
        floor.add(reading);
      }
    }
    lab.results.atMost(
        "load_vs_query",
        Results.median(Results.ratios(ours, floor)),
        1.5,
        "%.0f ms against %.0f ms",
        Results.median(ours),
        Results.median(floor));
    lab.results.atMost(
        "heap_mib",
        mebibytesOf(() -> loadView(store, 10_000)),
        24,
        "10,000 sites by 10 apps, with 100,000 values");
  }

  /** Takes each column of each row as text, and keeps nothing. */
  static long readRows(Services store, int sites) {
    LongAdder cells = new LongAdder();
    return store
        .store
        .database()
        .transaction(
            sql -> {
              for (Map.Entry<String, Integer> table :
                  Map.of("site", 6, "site_app", 5, "site_value", 5).entrySet()) {
                sql.forEach(
                    row -> {
                      int present = 0;
                      for (int column = 1; column <= table.getValue(); column++) {
                        present += row.getString(column) == null ? 0 : 1;
                      }
                      cells.add(present);
                    },
                    "select * from $ns." + table.getKey());
              }
              // A site has 96 cells, and the other measurements add values to some.
              Lab.check(cells.sum() >= 96L * sites && cells.sum() < 100L * sites, "the rows");
              return cells.sum();
            });
  }

  static double mebibytesOf(Supplier<Object> making) {
    long before = heapInUse();
    Object made = making.get();
    try {
      return (heapInUse() - before) / 1048576.0;
    } finally {
      Reference.reachabilityFence(made);
    }
  }

  private static long heapInUse() {
    System.gc();
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** A node's whole work for one change: fetching it, and making the next view. */
  private static void change(Lab lab, Services small, Services large) throws Exception {
    List<Follow> both = List.of(new Follow(small), new Follow(large));
    for (int round = -300; round < lab.rounds(500, 2_000); round++) {
      for (Follow follow : both) {
        follow.once(round >= 0);
      }
    }
    Follow few = both.get(0);
    Follow many = both.get(1);
    lab.results.atMost(
        "change_10k_vs_100",
        Results.median(Results.ratios(many.whole, few.whole)),
        1.5,
        "%.0f us against %.0f us, of which %.0f us and %.0f us in memory",
        1000 * Results.median(many.whole),
        1000 * Results.median(few.whole),
        1000 * Results.median(many.inMemory),
        1000 * Results.median(few.inMemory));
  }

  /** Changes a value of a site that is chosen at random, and follows that change. */
  private static final class Follow {
    final List<Double> whole = new ArrayList<>();
    final List<Double> inMemory = new ArrayList<>();
    private final Random random = new Random(1);
    private final Services store;
    private View view;
    private int count;

    Follow(Services store) {
      this.store = store;
      this.view = loadView(store, store.store.read().siteCount());
    }

    void once(boolean counts) {
      String site = Workload.site(random.nextInt(view.catalog().siteCount()));
      String text = "change " + count++;
      store.settings.change(Lab.ACTOR, Scope.site(site), "app1", Map.of("general.text2", text));
      long start = System.nanoTime();
      List<CatalogUpdate> steps = store.backingStore().fetch(view.catalog().revision());
      long fetched = System.nanoTime();
      view = view.after(steps.get(0));
      if (counts) {
        whole.add((System.nanoTime() - start) / 1e6);
        inMemory.add((System.nanoTime() - fetched) / 1e6);
      }
      PairView pair = requireNonNull(view.find(site, 1));
      Lab.check(
          text.equals(pair.value(pair.app().settings().field("general.text2"), Vault.NONE)),
          "the changed value");
    }
  }
}
