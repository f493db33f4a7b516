package dev.sitegate.system.neighbours;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.SiteDataSource;
import dev.sitegate.config.Config;
import dev.sitegate.edit.DocumentReader;
import dev.sitegate.json.JsonSource;
import dev.sitegate.live.Declarations;
import dev.sitegate.live.Node;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.Setting;
import dev.sitegate.store.MemoryStore;
import dev.sitegate.system.rig.SiteDatabase;
import java.net.URL;
import java.sql.Connection;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A node with no container, and a {@link SiteDataSource} that tests ask in the name of any site.
 */
final class Databases implements AutoCloseable {
  private static final String URL = "shop.db.url";
  private static final Schema SCHEMA =
      Schema.of("shop")
          .section(
              "db",
              "",
              Setting.string(URL).build(),
              Setting.string("shop.db.user").defaultValue("postgres").build())
          .build();

  final Node node;
  final SiteDataSource source;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  Databases(Map<String, String> keys, UnaryOperator<SiteDataSource.Builder> limits) {
    this.node =
        new Node(
            Config.of(keys),
            new MemoryStore(),
            Declarations.of(List.of(SCHEMA)),
            Clock.systemUTC(),
            "test");
    this.source = limits.apply(SiteDataSource.from(URL)).build();
  }

  void add(String site, String url) {
    node.write(
        draft ->
            JsonSource.of(
                    "",
                    "{\"sites\": {\"%s\": {\"apps\": {\"shop\": {\"status\": \"enabled\", \"values\": {\"db.url\": \"%s\"}}}}}}"
                        .formatted(site, url))
                .read(new DocumentReader(draft, false)::read));
  }

  <T> T as(String site, Callable<T> work) throws Exception {
    SiteApp before = Binding.bind(Binding.siteApp(node, site, "shop"));
    try {
      return work.call();
    } finally {
      Binding.bind(before);
    }
  }

  /** The first value that a query gives. */
  String ask(String site, String query) throws Exception {
    return as(
        site,
        () -> {
          try (Connection connection = source.getConnection()) {
            return SiteDatabase.run(connection, query).get(0);
          }
        });
  }

  <T> List<Future<T>> atOnce(int callers, Callable<T> work) {
    return IntStream.range(0, callers).mapToObj(i -> threads.submit(work)).toList();
  }

  @Override
  public void close() {
    source.close();
    threads.shutdownNow();
  }
}
