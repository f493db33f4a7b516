package dev.sitegate.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.management.ThreadMXBean;
import dev.sitegate.Sitegate;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.service.Services;
import dev.sitegate.model.RequestLimit;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Setting;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServlet;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.catalina.Context;
import org.apache.catalina.Globals;
import org.apache.catalina.Wrapper;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.core.ApplicationFilterFactory;
import org.togglz.servlet.TogglzFilter;

/**
 * What one request pays for the filters, without the network. Tomcat's own request objects go down
 * Tomcat's own filter chain, with a URI, a path and a host that have just been made from bytes.
 */
final class Requests {
  private static final String STORE = "requests";
  private static final String WITH_FEATURES = "features";
  private static final String WITH_LIMITS = "limits";
  private static final long TURN_NANOS = 10_000_000;
  private static final Setting<Integer> SIZE = Workload.sizeOf(0);

  /** The sites on which the first app is enabled, in a shuffled order. */
  private static final int[] SITES =
      new Random(1)
          .ints(0, 100)
          .filter(site -> Workload.status(site, 0) == Status.ENABLED)
          .limit(1_000)
          .toArray();

  /** Reads one thing, and leaves it to be checked. */
  private static final class Reader extends HttpServlet {
    private static final long serialVersionUID = 1L;
    private final transient IntSupplier read;
    int answer;

    Reader(IntSupplier read) {
      this.read = read;
    }

    @Override
    public void service(ServletRequest request, ServletResponse response) {
      answer = read.getAsInt();
    }
  }

  /** One webapp, and the requests that are sent to it. */
  private final class Caller {
    final Context context;
    final List<Double> bytes = new ArrayList<>();
    private final Reader servlet;
    private final int[] expected;
    private final byte[][] uris;

    Caller(String name, IntSupplier read, IntUnaryOperator answerOfSite) {
      this.servlet = new Reader(read);
      // All URIs have one length, so that making them costs each webapp the same bytes.
      String base = "/%-10s".formatted(name).replace(' ', '-');
      this.context = webapps.withServlet(base, folder, servlet);
      this.expected = Arrays.stream(SITES).map(answerOfSite).toArray();
      this.uris =
          Arrays.stream(paths)
              .map(path -> (base + new String(path, ISO_8859_1)).getBytes(ISO_8859_1))
              .toArray(byte[][]::new);
      turns.add(name, this::turn);
    }

    /** Gives the nanoseconds for one request. */
    private double turn() throws IOException, ServletException {
      Connector connector = webapps.connector();
      Request request = new Request(connector, coyoteRequest);
      Response response = new Response(coyoteResponse);
      request.setResponse(response);
      response.setRequest(request);
      Wrapper wrapper = (Wrapper) context.findChild("only");
      long allocated = THREADS.getCurrentThreadAllocatedBytes();
      long start = System.nanoTime();
      long requests = 0;
      long nanos;
      do {
        for (int i = 0; i < SITES.length; i++) {
          serve(request, response, wrapper, i);
        }
        requests += SITES.length;
        nanos = System.nanoTime() - start;
      } while (nanos < TURN_NANOS);
      bytes.add((THREADS.getCurrentThreadAllocatedBytes() - allocated) / (double) requests);
      return nanos / (double) requests;
    }

    private void serve(Request request, Response response, Wrapper wrapper, int i)
        throws IOException, ServletException {
      String path = new String(paths[i], ISO_8859_1);
      request.getCoyoteRequest().requestURI().setString(new String(uris[i], ISO_8859_1));
      request.getCoyoteRequest().method().setString("GET");
      request.getMappingData().context = context;
      request.getMappingData().wrapper = wrapper;
      request.getMappingData().wrapperPath.setString(path);
      request.getCoyoteRequest().serverName().setString(new String(hosts[i], ISO_8859_1));
      request.setAttribute(Globals.DISPATCHER_TYPE_ATTR, DispatcherType.REQUEST);
      request.setAttribute(Globals.DISPATCHER_REQUEST_PATH_ATTR, path);
      servlet.answer = -1;
      ApplicationFilterFactory.createFilterChain(request, wrapper, servlet)
          .doFilter(request.getRequest(), response.getResponse());
      Lab.check(servlet.answer == expected[i], "what the servlet read");
      request.setFilterChain(null);
      request.recycle();
    }

    double bytesBeyond(Caller floor) {
      return Results.median(bytes) - Results.median(floor.bytes);
    }
  }

  private record Figures(
      double ratio,
      double ours,
      double togglz,
      double control,
      double bytes,
      double containersBytes,
      FeatureFigures features,
      double limited,
      double limitedNanos) {}

  private record FeatureFigures(double ratio, double with, double control, double moreBytes) {}

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private final org.apache.coyote.Request coyoteRequest = new org.apache.coyote.Request();
  private final org.apache.coyote.Response coyoteResponse = new org.apache.coyote.Response();
  private final Turns turns = new Turns();
  private final Webapps webapps;
  private final Path folder;
  private final byte[][] paths;
  private final byte[][] hosts = each(site -> Workload.site(site) + TogglzSetUp.DOMAIN);

  private Requests(Webapps webapps, boolean byHost) throws IOException {
    this.webapps = webapps;
    this.paths = each(site -> (byHost ? "" : "/" + Workload.site(site) + "/app0") + "/products/42");
    this.folder =
        webapps.folder(
            IntStream.range(0, 100)
                .boxed()
                .collect(
                    Collectors.toMap(
                        site -> "WEB-INF/sites/" + Workload.site(site) + "/own.css", site -> "")));
  }

  private static byte[][] each(IntFunction<String> text) {
    return Arrays.stream(SITES)
        .mapToObj(site -> text.apply(site).getBytes(ISO_8859_1))
        .toArray(byte[][]::new);
  }

  static void measure(Lab lab) throws Exception {
    for (String name : List.of(STORE, WITH_FEATURES, WITH_LIMITS)) {
      try (Services store = lab.store(name, 100)) {
        store
            .store
            .database()
            .execute(
                "insert into $ns.host (site, name) select id, id || ? from $ns.site",
                TogglzSetUp.DOMAIN);
        if (name.equals(WITH_FEATURES)) {
          Workload.addFeatures(store, Workload.app(0));
        } else if (name.equals(WITH_LIMITS)) {
          store.limits.change(
              Lab.ACTOR,
              new Level(Scope.APP_WIDE, Workload.app(0)),
              none -> new RequestLimit(20, 1_000_000));
        }
      }
    }
    Figures path = compare(lab, false);
    Figures host = compare(lab, true);
    Figures worse = path.ratio() > host.ratio() ? path : host;
    lab.results.atMost(
        "request_vs_togglz",
        worse.ratio(),
        1,
        "by path %.0f ns against %.0f ns, by host %.0f ns against %.0f ns; the control gave %.2f",
        path.ours(),
        path.togglz(),
        host.ours(),
        host.togglz(),
        worse.control());
    lab.results.atMost(
        "request_bytes",
        Math.rint(Math.max(path.bytes(), host.bytes())),
        128,
        "by path %.0f, by host %.0f; Tomcat adds %.0f to hold our three attributes",
        path.bytes(),
        host.bytes(),
        worse.containersBytes());
    lab.results.atMost(
        "feature_vs_none",
        Math.max(path.features().ratio(), host.features().ratio()),
        1.15,
        "by path %.0f ns against %.0f ns, by host %.0f ns against %.0f ns; the controls gave %.2f"
            + " and %.2f",
        path.features().with(),
        path.ours(),
        host.features().with(),
        host.ours(),
        path.features().control(),
        host.features().control());
    lab.results.atMost(
        "feature_bytes",
        Math.rint(Math.max(path.features().moreBytes(), host.features().moreBytes())),
        0,
        "beyond those of an app without features");
    lab.results.atMost(
        "limited_vs_none",
        Math.max(path.limited(), host.limited()),
        1.25,
        "by path %.0f ns against %.0f ns, by host %.0f ns against %.0f ns",
        path.limitedNanos(),
        path.ours(),
        host.limitedNanos(),
        host.ours());
  }

  private static Figures compare(Lab lab, boolean byHost) throws Exception {
    try (Webapps webapps = new Webapps(lab)) {
      return new Requests(webapps, byHost).take(lab, byHost);
    }
  }

  private Figures take(Lab lab, boolean byHost) throws Exception {
    TogglzSetUp togglz = new TogglzSetUp(byHost);
    Caller bare = new Caller("bare", () -> 1, site -> 1);
    Caller attributes = new Caller("attributes", () -> 1, site -> 1);
    Filter setThree =
        (request, response, chain) -> {
          request.setAttribute("one", "");
          request.setAttribute("two", "");
          request.setAttribute("three", "");
          chain.doFilter(request, response);
        };
    Webapps.filtered(attributes.context, setThree);
    Caller ours = gated("ours", STORE, byHost);
    Caller featured = gated("featured", WITH_FEATURES, byHost);
    gated("same", STORE, byHost);
    gated("limited", WITH_LIMITS, byHost);
    for (String name : List.of("togglz", "again")) {
      Webapps.filtered(
          new Caller(name, togglz::byOwnStrategy, TogglzSetUp::answerOf).context,
          new TogglzFilter());
    }
    if (byHost) {
      Webapps.filtered(
          new Caller("listed", togglz::byServerNames, TogglzSetUp::answerOf).context,
          new TogglzFilter());
    }
    webapps.start();
    turns.warmUp(40).take(lab.rounds(80, 400));
    if (byHost) {
      lab.results.note(
          "With its own strategy for server names, Togglz takes %.0f ns a request. Three request"
              + " attributes alone take %.0f ns",
          Results.median(turns.above("bare", "listed")),
          Results.median(turns.above("bare", "attributes")));
    }
    return new Figures(
        turns.ratioAbove("bare", "ours", "togglz"),
        Results.median(turns.above("bare", "ours")),
        Results.median(turns.above("bare", "togglz")),
        turns.ratioAbove("bare", "again", "togglz"),
        ours.bytesBeyond(attributes),
        attributes.bytesBeyond(bare),
        new FeatureFigures(
            turns.ratioAbove("bare", "featured", "ours"),
            Results.median(turns.above("bare", "featured")),
            turns.ratioAbove("bare", "same", "ours"),
            featured.bytesBeyond(ours)),
        turns.ratioAbove("bare", "limited", "ours"),
        Results.median(turns.above("bare", "limited")));
  }

  private Caller gated(String name, String store, boolean byHost) {
    Caller caller =
        new Caller(name, () -> Sitegate.current().get(SIZE), site -> Workload.size(site, 0));
    Map<String, String> keys =
        new HashMap<>(
            byHost
                ? Map.of("sitegate.routes", "{context}/**=app0", "sitegate.sessions", "shared")
                : Map.of());
    if (store.equals(WITH_LIMITS)) {
      keys.put("sitegate.fair-share.threads", "200");
    }
    webapps.gated(caller.context, store, keys);
    return caller;
  }
}
