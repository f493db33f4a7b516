package dev.sitegate.demo;

import java.io.Closeable;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;

/** Visits each site's shop in turn, so that the admin's graphs have something to show. */
final class Visitors implements Closeable {
  private static final Duration ROUND = Duration.ofMillis(600);
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final long SHORTEST_PAUSE_MILLIS = 40;

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .cookieHandler(new CookieManager())
          .build();
  private final Thread thread = new Thread(this::run, "demo visitors");
  private final Set<String> visited = new HashSet<>();
  private final int port;
  private final String storeUrl;
  private final String password;

  Visitors(int port, String storeUrl, String password) {
    this.port = port;
    this.storeUrl = storeUrl;
    this.password = password;
    thread.setDaemon(true);
    thread.start();
  }

  private void run() {
    try {
      while (true) {
        try {
          List<String> sites = sites();
          for (int round = 0; round < 1 + 30 / Math.max(1, sites.size()); round++) {
            for (String site : sites) {
              CompletableFuture<?> page = visit(site);
              // A site's first page compiles its JSPs, and a crowd behind that would look like
              // trouble.
              if (visited.add(site)) {
                page.exceptionally(failure -> null).join();
              }
              Thread.sleep(
                  SHORTEST_PAUSE_MILLIS
                      + ThreadLocalRandom.current().nextLong(1 + ROUND.toMillis() / sites.size()));
            }
          }
        } catch (SQLException e) {
          // The next round tries again.
        }
        Thread.sleep(ROUND.toMillis() / 2);
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private List<String> sites() throws SQLException {
    List<String> sites = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection(storeUrl, "postgres", password);
        Statement sql = connection.createStatement();
        ResultSet rows = sql.executeQuery("select id from sitegate.site order by id")) {
      while (rows.next()) {
        sites.add(rows.getString(1));
      }
    }
    return sites;
  }

  /** They do not wait for each other, so a site that hangs gathers them as a real one would. */
  private CompletableFuture<?> visit(String site) {
    return client.sendAsync(
        HttpRequest.newBuilder(
                URI.create("http://" + Machine.LOOPBACK + ":" + port + "/" + site + "/shop/"))
            .timeout(PATIENCE)
            .build(),
        HttpResponse.BodyHandlers.discarding());
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
