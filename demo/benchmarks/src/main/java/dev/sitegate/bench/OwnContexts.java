package dev.sitegate.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.service.Services;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** What a site with its own context, host and folder costs, against Tomcat's own deployments. */
final class OwnContexts {
  private static final String DOMAIN = ".shops.example";

  /**
   * So many sites come first on each side, while the JVM is still compiling its way of starting
   * one.
   */
  private static final int FIRST = 5;

  private static final int SITES = 100;

  private OwnContexts() {}

  static void measure(Lab lab) throws Exception {
    furtherSites(lab);
    throughput(lab);
  }

  private static Map<String, Object> keys(Lab lab, String store, Path war) {
    Map<String, Object> keys = new HashMap<>(lab.keys(store));
    keys.putAll(
        Map.of(
            "sitegate.mount.wiki.war",
            war,
            "sitegate.mount.wiki.at",
            "/",
            "sitegate.mount.wiki.home",
            "homes",
            "sitegate.hosts",
            "{site}" + DOMAIN));
    return keys;
  }

  /** The two sides add their sites in turns. Tomcat is told through its manager, and so at once. */
  private static void furtherSites(Lab lab) throws Exception {
    Path war = lab.root.resolve("demo/samples/launcher/target/wiki/jspwiki-war.war");
    int further = lab.rounds(5, 25);
    try (Services store = lab.store("further", 0);
        TomcatProcess ours = new TomcatProcess(lab, "further-ours");
        TomcatProcess theirs = new TomcatProcess(lab, "further-theirs")) {
      ManySites.addWikis(store, FIRST + further, Status.DISABLED);
      ours.start(keys(lab, "further", war));
      String login = withManager(theirs);
      theirs.start(Map.of());
      // It listens before it has looked into webapps, and would deploy the first WAR unasked.
      Lab.check(
          theirs.get("/manager/text/list", "Authorization", login).statusCode() == 200,
          "the manager");
      List<Double> enabled = new ArrayList<>();
      List<Double> deployed = new ArrayList<>();
      double oursBefore = 0;
      double theirsBefore = 0;
      for (int i = 0; i < FIRST + further; i++) {
        if (i == FIRST) {
          oursBefore = memory(ours);
          theirsBefore = memory(theirs);
          enabled.clear();
          deployed.clear();
        }
        String site = "wiki" + i;
        Path copy = Files.copy(war, theirs.tomcat.base().resolve("webapps/" + site + ".war"));
        enabled.add(
            afterRest(
                () -> {
                  store.statuses.set(
                      Lab.ACTOR,
                      List.of(new Level(Scope.site(site), "wiki")),
                      Status.ENABLED,
                      null,
                      null);
                  ours.awaitPage(site + DOMAIN, ManySites.MAIN, ManySites.TITLE);
                  return site;
                }));
        deployed.add(
            afterRest(
                () -> {
                  String answer =
                      theirs
                          .get(
                              "/manager/text/deploy?path=/" + site + "&war=" + copy.toUri(),
                              "Authorization",
                              login)
                          .body();
                  Lab.check(answer.startsWith("OK"), answer);
                  theirs.awaitPage("localhost", "/" + site + ManySites.MAIN, ManySites.TITLE);
                  return site;
                }));
      }
      lab.results.atMost(
          "site_start_vs_tomcat",
          Results.median(Results.ratios(enabled, deployed)),
          0.5,
          "%.0f ms against %.0f ms",
          Results.median(enabled),
          Results.median(deployed));
      double oursEach = (memory(ours) - oursBefore) / further;
      double theirsEach = (memory(theirs) - theirsBefore) / further;
      lab.results.atMost(
          "site_memory_vs_tomcat",
          oursEach / theirsEach,
          1,
          "%.1f MiB against %.1f MiB",
          oursEach,
          theirsEach);
    }
  }

  /** What the other side has left running in the background must not count against this one. */
  private static double afterRest(Callable<?> work) throws Exception {
    Thread.sleep(1_000);
    return Lab.millis(work);
  }

  /**
   * A context that has just started holds its jars' indexes, several MiB, until Tomcat's background
   * thread next comes round. That is every ten seconds.
   */
  private static double memory(TomcatProcess tomcat) throws IOException, InterruptedException {
    Thread.sleep(15_000);
    TomcatProcess.Use use = tomcat.use();
    return use.heap() + use.metaspace();
  }

  /** Gives the header with which the manager takes commands. */
  private static String withManager(TomcatProcess server) throws IOException {
    Path base = server.tomcat.base();
    String password = UUID.randomUUID().toString();
    Files.writeString(
        base.resolve("conf/tomcat-users.xml"),
        "<tomcat-users><user username='bench' password='"
            + password
            + "' roles='manager-script'/></tomcat-users>");
    Files.writeString(
        Files.createDirectories(base.resolve("conf/Catalina/localhost")).resolve("manager.xml"),
        "<Context privileged='true' docBase='"
            + Text.html(server.tomcat.home().resolve("webapps/manager").toString())
            + "'/>");
    server.editServerXml(xml -> xml.replace("autoDeploy=\"true\"", "autoDeploy=\"false\""));
    return "Basic " + Base64.getEncoder().encodeToString(("bench:" + password).getBytes(UTF_8));
  }

  /**
   * Both sides share a Tomcat, since two JVMs differ by more than is measured here. Neither the
   * agent's valve nor its filters are on the virtual hosts. The WAR holds nothing but the page,
   * since an application's own filters would hide what the agent adds.
   */
  private static void throughput(Lab lab) throws Exception {
    try (Services store = lab.store("hosts", 0);
        TomcatProcess server = new TomcatProcess(lab, "hosts")) {
      ManySites.addWikis(store, SITES, Status.ENABLED);
      Path base = server.tomcat.base();
      Path war = base.resolve("cart.war");
      try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(war))) {
        out.putNextEntry(new ZipEntry("cart.jsp"));
        out.write(Throughput.PAGE.getBytes(UTF_8));
      }
      StringBuilder hosts = new StringBuilder();
      for (int i = 0; i < SITES; i++) {
        Files.copy(war, Files.createDirectories(base.resolve("virtual" + i)).resolve("ROOT.war"));
        hosts.append(
            "<Host name='wiki%1$d.other.example' appBase='virtual%1$d' autoDeploy='false'/>"
                .formatted(i));
      }
      server.editServerXml(
          xml ->
              xml.replaceFirst("(?s)<Valve className=\"[\\w.]+AccessLogValve\".*?/>", "")
                  .replace("</Engine>", hosts + "</Engine>")
                  .replace(
                      "<Connector address=",
                      "<Connector maxKeepAliveRequests='-1' keepAliveTimeout='600000' address="));
      server.start(keys(lab, "hosts", war));
      String link = "href=\"/shop.css\"";
      for (int i = 0; i < SITES; i++) {
        server.awaitPage("wiki" + i + DOMAIN, "/cart.jsp", link);
        server.awaitPage("wiki" + i + ".other.example", "/cart.jsp", link);
      }
      try (Load load = new Load(server.tomcat.port())) {
        Turns turns =
            new Turns()
                .add("plain", load.of("wiki42.other.example", "/cart.jsp", link))
                .add("again", load.of("wiki43.other.example", "/cart.jsp", link))
                .add("ours", load.of("wiki42" + DOMAIN, "/cart.jsp", link));
        Throughput.report(
            lab,
            "host_context_vs_tomcat",
            0.97,
            turns.warmUp(400).take(lab.rounds(160, 800)),
            "ours");
      }
    }
  }
}
