package dev.sitegate.bench;

import static java.util.Objects.requireNonNull;

import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.service.Services;
import dev.sitegate.live.Node;
import dev.sitegate.live.OwnerFiles;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Measurements that have no target: a change to a group of 10,000 sites, and 100,000 stored files.
 */
final class LargeChanges {
  private static final int FILES_A_SITE = 10;

  private LargeChanges() {}

  /** On the store of 10,000 sites, which it leaves with the group and the files. */
  static void measure(Lab lab, Services store) throws Exception {
    group(lab, store);
    files(lab, store);
  }

  private static void group(Lab lab, Services store) throws Exception {
    store.groups.create(Lab.ACTOR, "all", "");
    store
        .store
        .database()
        .execute(
            "insert into $ns.site_group (site, group_id, position) select id, 'all', 1 from"
                + " $ns.site");
    try (Node node = lab.node("large")) {
      List<Double> commits = new ArrayList<>();
      List<Double> arrivals = new ArrayList<>();
      for (int round = 0; round < lab.rounds(4, 12); round++) {
        Status status = round % 2 == 0 ? Status.CURTAINED : Status.ENABLED;
        long start = System.nanoTime();
        store.statuses.set(
            Lab.ACTOR, List.of(new Level(Scope.group("all"), "")), status, null, null);
        commits.add((System.nanoTime() - start) / 1e6);
        waitUntil(() -> node.view().status(Workload.site(9_999), 1, node.clock()) == status);
        arrivals.add((System.nanoTime() - start) / 1e6);
        Lab.check(
            node.view().status(Workload.site(0), 0, node.clock()) == status, "the group's status");
      }
      lab.results.row(
          "group_change_ms",
          Results.median(arrivals),
          "until a node has curtained a group of 10,000 sites; the commit takes %.0f ms",
          Results.median(commits));
    }
  }

  /** Each has 1 KiB, and no two are alike. */
  private static void files(Lab lab, Services store) throws Exception {
    String all =
        "$ns.site, generate_series(1, "
            + FILES_A_SITE
            + ") n, convert_to(rpad(id || ' ' || n, 1024), 'UTF8') bytes";
    store
        .store
        .database()
        .execute(
            """
            insert into $ns.file_content select encode(sha256(bytes), 'hex'), bytes from ALL;
            insert into $ns.site_file (site, path, hash, size)
              select id, '/' || n || '.css', encode(sha256(bytes), 'hex'), 1024 from ALL
            """
                .replace("ALL", all));
    store.store.database().execute("vacuum analyze");
    double first = Lab.millis(() -> startAndServe(lab));
    double again = Lab.millis(() -> startAndServe(lab));
    lab.results.row(
        "files_100k_start_s",
        first / 1000,
        "until a new node has served each of 100,000 stored files; %.1f s with its copy on disk."
            + " The view keeps %.0f MiB",
        again / 1000,
        StoreCosts.mebibytesOf(() -> StoreCosts.loadView(store, 10_000)));
  }

  private static Node startAndServe(Lab lab) throws InterruptedException {
    try (Node node = lab.node("large")) {
      waitUntil(() -> node.view().isLoaded() && node.view().catalog().sites().get(0).hasFiles());
      for (Site site : node.view().catalog().sites()) {
        OwnerFiles files =
            requireNonNull(OwnerFiles.of(node.files(), node.view().catalog(), site, ""));
        for (int n = 1; n <= FILES_A_SITE; n++) {
          String path = "/" + n + ".css";
          waitUntil(() -> requireNonNull(files.find(path)).isHere());
          Lab.check(
              requireNonNull(files.find(path))
                  .content()
                  .text()
                  .orElseThrow()
                  .startsWith(site.id() + " " + n + " "),
              "a stored file");
        }
      }
      return node;
    }
  }

  private static void waitUntil(BooleanSupplier done) throws InterruptedException {
    long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(10);
    while (!done.getAsBoolean()) {
      Lab.check(System.nanoTime() - end < 0, "none within ten minutes");
      Thread.sleep(1);
    }
  }
}
