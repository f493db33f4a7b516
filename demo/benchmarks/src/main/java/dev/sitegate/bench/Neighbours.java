package dev.sitegate.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.SiteDataSource;
import dev.sitegate.admin.service.Services;
import dev.sitegate.demo.Machine;
import dev.sitegate.model.Scope;
import dev.sitegate.settings.schema.SettingPath;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URL;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a healthy site feels of another's trouble, and of 199 others' databases. Each page asks its
 * site's own database for its name.
 */
final class Neighbours {
  private static final String STORE = "neighbours";
  private static final String URL = "app0.general.text1";
  private static final int SITES = 200;
  private static final int BURST = 300;
  private static final long TURN_NANOS = TimeUnit.SECONDS.toNanos(4);

  /** Counted down at the end of each turn. */
  private volatile CountDownLatch hanging = new CountDownLatch(0);

  private final AtomicInteger failures = new AtomicInteger();
  private final HttpClient crowd =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final ScheduledExecutorService arrivals = Executors.newSingleThreadScheduledExecutor();
  private final Lab lab;
  private final Services store;
  private int port;
  private int usedSites = 2;

  private final class Page extends HttpServlet {
    private static final long serialVersionUID = 1L;
    private final transient SiteDataSource databases = SiteDataSource.from(URL).build();

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      try {
        if (request.getQueryString() != null) {
          hanging.await();
          return;
        }
        try (Connection connection = databases.getConnection();
            Statement sql = connection.createStatement();
            ResultSet row = sql.executeQuery("select current_database()")) {
          response.getWriter().print(row.next() ? row.getString(1) : "");
        }
      } catch (SQLException | InterruptedException e) {
        response.setStatus(HttpServletResponse.SC_INTERNAL_SERVER_ERROR);
      }
    }

    @Override
    public void destroy() {
      databases.close();
    }
  }

  private Neighbours(Lab lab, Services store) {
    this.lab = lab;
    this.store = store;
  }

  static void measure(Lab lab) throws Exception {
    System.setProperty("http.maxConnections", "32");
    try (Services store = lab.store(STORE, SITES);
        EmbeddedPostgres postgres =
            EmbeddedPostgres.builder().setServerConfig("max_connections", "100").start();
        Webapps webapps = new Webapps(lab)) {
      try (Connection connection = postgres.getPostgresDatabase().getConnection();
          Statement sql = connection.createStatement()) {
        for (int site = 0; site < SITES; site++) {
          sql.execute("create database " + Workload.site(site));
        }
      }
      store.store.database().execute("update $ns.site_app set status = 'enabled'");
      Neighbours run = new Neighbours(lab, store);
      run.point(Scope.APP_WIDE, postgres.getPort());
      webapps.gated(
          webapps.withServlet("", webapps.folder(Map.of()), run.new Page()),
          STORE,
          Map.of("sitegate.fair-share.threads", "200"));
      run.port = webapps.start();
      run.manySites();
      run.troubles();
      run.arrivals.shutdown();
    }
  }

  private void point(Scope scope, int databasePort) {
    store.settings.changeOne(
        Lab.ACTOR,
        scope,
        SettingPath.parse(URL),
        "jdbc:postgresql://"
            + Machine.LOOPBACK
            + ":"
            + databasePort
            + "/${sitegate.site.id}?user=postgres");
  }

  private URI uri(int site, String query) {
    return URI.create(
        "http://" + Machine.LOOPBACK + ":" + port + "/" + Workload.site(site) + "/app0/" + query);
  }

  /**
   * The milliseconds of each of one client's requests, which go to the sites that it is given, for
   * so long.
   */
  private List<Double> visit(IntSupplier sites, long nanos) throws IOException {
    List<Double> millis = new ArrayList<>();
    for (long end = System.nanoTime() + nanos; System.nanoTime() < end; ) {
      int site = sites.getAsInt();
      long start = System.nanoTime();
      HttpURLConnection request = (HttpURLConnection) uri(site, "").toURL().openConnection();
      if (request.getResponseCode() == HttpServletResponse.SC_OK) {
        try (InputStream page = request.getInputStream()) {
          Lab.check(
              new String(page.readAllBytes(), UTF_8).equals(Workload.site(site)),
              "another site's database");
        }
      } else {
        failures.incrementAndGet();
      }
      millis.add((System.nanoTime() - start) / 1e6);
    }
    return millis;
  }

  private void manySites() throws Exception {
    int seconds = lab.rounds(20, 120);
    ExecutorService clients = Executors.newCachedThreadPool();
    List<Double> millis = new ArrayList<>();
    for (Future<List<Double>> client :
        clients.invokeAll(
            IntStream.range(0, 32)
                .mapToObj(Random::new)
                .<Callable<List<Double>>>map(
                    random ->
                        () -> visit(() -> random.nextInt(SITES), TimeUnit.SECONDS.toNanos(seconds)))
                .toList())) {
      millis.addAll(client.get());
    }
    clients.shutdown();
    lab.results.atMost(
        "sites_200_failures",
        failures.getAndSet(0),
        0,
        "of %d requests in %d s; p50 %.0f ms, p99 %.0f ms",
        millis.size(),
        seconds,
        Results.median(millis),
        Results.percentile(millis, 0.99));
  }

  private void troubles() throws Exception {
    // The system completes the handshakes of a socket that is never accepted from, and then nothing
    // comes.
    try (ServerSocket silent = new ServerSocket(0, 1_000, InetAddress.getLoopbackAddress())) {
      Turns turns =
          new Turns()
              .add("quiet", () -> p99Beside(1, ""))
              .add("again", () -> p99Beside(1, ""))
              .add("hanging", () -> p99Beside(1, "?hang"))
              .add(
                  "down",
                  () -> p99Beside(nextSiteAt(Machine.freePort(silent.getLocalPort() + 1)), ""))
              .add("silent", () -> p99Beside(nextSiteAt(silent.getLocalPort()), ""));
      visit(() -> 0, 3 * TURN_NANOS);
      turns.take(lab.rounds(3, 9));
      double worst =
          Stream.of("hanging", "down", "silent")
              .mapToDouble(name -> turns.ratio(name, "quiet"))
              .max()
              .orElseThrow();
      lab.results.add(
          "neighbour_vs_quiet",
          worst,
          "at most 2",
          worst <= 2 && failures.get() == 0,
          "hanging %.2f, down %.2f, silent %.2f, against a p99 of %.2f ms; %d failed; the control gave %.2f"
              .formatted(
                  turns.ratio("hanging", "quiet"),
                  turns.ratio("down", "quiet"),
                  turns.ratio("silent", "quiet"),
                  turns.median("quiet"),
                  failures.get(),
                  turns.ratio("again", "quiet")));
    }
  }

  /** A site whose pool knows nothing of its trouble yet. */
  private int nextSiteAt(int databasePort) throws InterruptedException {
    point(Scope.site(Workload.site(usedSites)), databasePort);
    Thread.sleep(200);
    return usedSites++;
  }

  /**
   * The healthy site's p99, while another gets more requests at once than there are threads, and
   * then 50 a second.
   */
  private double p99Beside(int other, String query) throws Exception {
    hanging = new CountDownLatch(1);
    List<CompletableFuture<?>> sent = new CopyOnWriteArrayList<>();
    Runnable arrive =
        () ->
            sent.add(
                crowd.sendAsync(
                    HttpRequest.newBuilder(uri(other, query)).build(),
                    HttpResponse.BodyHandlers.discarding()));
    IntStream.range(0, BURST).forEach(i -> arrive.run());
    ScheduledFuture<?> steady = arrivals.scheduleAtFixedRate(arrive, 20, 20, TimeUnit.MILLISECONDS);
    double p99 = Results.percentile(visit(() -> 0, TURN_NANOS), 0.99);
    steady.cancel(false);
    hanging.countDown();
    sent.forEach(CompletableFuture::join);
    return p99;
  }
}
