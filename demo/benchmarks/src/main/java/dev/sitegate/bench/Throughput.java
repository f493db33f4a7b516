package dev.sitegate.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.demo.Machine;
import dev.sitegate.servlet.SiteGateFilter;
import dev.sitegate.servlet.SiteTemplateFilter;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.FilterMap;

/**
 * Requests a second under wrk, to a servlet that does next to nothing: bare, bare again, and gated.
 */
final class Throughput {
  private static final List<String> CONTEXTS = List.of("/bare0", "/bare1", "/gated");
  private static final String PATH = "/site1/app1/products/42";
  private static final Pattern RATE = Pattern.compile("Requests/sec:\\s+([\\d.]+)");

  private static final class Hello extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.getOutputStream().write('!');
    }
  }

  private Throughput() {}

  static boolean hasWrk() {
    return Arrays.stream(requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "wrk")));
  }

  static void measure(Lab lab) throws IOException, LifecycleException, InterruptedException {
    lab.store("throughput", 100).close();
    Tomcat tomcat = start(lab);
    try {
      String url = "http://" + Machine.LOOPBACK + ":" + tomcat.getConnector().getLocalPort();
      Lab.check(wrk(url + "/gated/site1/app2/", 1).contains("Non-2xx"), "the curtain");
      List<List<Double>> rates = Stream.<List<Double>>generate(ArrayList::new).limit(3).toList();
      for (int round = -2; round < lab.rounds(30, 60); round++) {
        for (int turn = 0; turn < 3; turn++) {
          int which = Math.floorMod(round + turn, 3);
          String report = wrk(url + CONTEXTS.get(which) + PATH, 1);
          Matcher rate = RATE.matcher(report);
          Lab.check(rate.find() && !report.contains("Non-2xx"), report);
          if (round >= 0) {
            rates.get(which).add(Double.parseDouble(rate.group(1)));
          }
        }
      }
      double gated = Results.median(Results.ratios(rates.get(2), rates.get(0)));
      List<Double> control = Results.ratios(rates.get(1), rates.get(0));
      lab.results.add(
          "throughput_vs_bare",
          gated,
          "at least 0.95",
          gated >= 0.95 || gated >= Results.percentile(control, 0.25),
          "%.0f against %.0f a second; the control gave %.2f, its middle half %.2f to %.2f"
              .formatted(
                  Results.median(rates.get(2)),
                  Results.median(rates.get(0)),
                  Results.median(control),
                  Results.percentile(control, 0.25),
                  Results.percentile(control, 0.75)));
    } finally {
      tomcat.stop();
    }
  }

  private static Tomcat start(Lab lab) throws IOException, LifecycleException {
    Tomcat tomcat = new Tomcat();
    tomcat.setBaseDir(lab.folder.resolve("throughput").toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", Machine.LOOPBACK);
    tomcat.getConnector().setProperty("maxKeepAliveRequests", "-1");
    Path files = lab.folder.resolve("webapp");
    Files.writeString(
        Files.createDirectories(files.resolve("WEB-INF/sites/site1")).resolve("own.css"), "");
    for (String path : CONTEXTS) {
      Context context = tomcat.addContext(path, files.toString());
      Tomcat.addServlet(context, "hello", new Hello()).addMapping("/*");
      if (path.equals("/gated")) {
        lab.keys("throughput").forEach(context::addParameter);
        context.addParameter("sitegate.apps", String.join(",", Workload.DECLARATIONS.apps()));
        Stream.of(SiteGateFilter.class, SiteTemplateFilter.class)
            .forEach(filter -> map(context, filter.getName()));
      }
    }
    tomcat.start();
    return tomcat;
  }

  private static void map(Context context, String filter) {
    FilterDef definition = new FilterDef();
    definition.setFilterName(filter);
    definition.setFilterClass(filter);
    context.addFilterDef(definition);
    FilterMap mapping = new FilterMap();
    mapping.setFilterName(filter);
    mapping.addURLPattern("/*");
    context.addFilterMap(mapping);
  }

  private static String wrk(String url, int seconds) throws IOException, InterruptedException {
    Process wrk =
        new ProcessBuilder("wrk", "-t1", "-c16", "-d" + seconds + "s", url)
            .redirectErrorStream(true)
            .start();
    String report = new String(wrk.getInputStream().readAllBytes(), UTF_8);
    Lab.check(wrk.waitFor() == 0, report);
    return report;
  }
}
