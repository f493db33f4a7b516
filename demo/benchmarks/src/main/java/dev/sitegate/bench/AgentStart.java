package dev.sitegate.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.admin.catalog.Documents;
import dev.sitegate.admin.service.Services;
import dev.sitegate.demo.Machine;
import dev.sitegate.demo.StockTomcat;
import dev.sitegate.json.JsonSource;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** From launching a stock Tomcat 9 to JSPWiki's first page, with the agent and without. */
final class AgentStart {
  private AgentStart() {}

  static void measure(Lab lab) throws Exception {
    try (Services store = lab.store("agent", 100)) {
      store.documents.importFrom(
          Lab.ACTOR,
          JsonSource.of(
              "",
              "{\"sites\": {\"acme\": {\"name\": \"Acme\", \"hosts\": [\"127.0.0.1\"], \"apps\":"
                  + " {\"wiki\": {\"status\": \"enabled\"}}}}}"),
          Documents.Options.MERGE);
    }
    Map<String, Object> keys = new HashMap<>(lab.keys("agent"));
    keys.putAll(
        Map.of(
            "sitegate.schemas",
            lab.root.resolve("demo/samples/wiki/schemas"),
            "sitegate.routes",
            "/{site}/{app}/**"));
    String agent =
        "-javaagent:"
            + lab.root.resolve("agent/target/sitegate-agent.jar")
            + "="
            + Files.writeString(lab.folder.resolve("agent.properties"), Machine.properties(keys));
    StockTomcat tomcat =
        new StockTomcat(
                Machine.unpacked(lab.root.resolve("demo/samples/launcher/target/tomcat9")),
                lab.folder.resolve("wiki"),
                Machine.freePort(0))
            .prepare();
    Files.copy(
        lab.root.resolve("demo/samples/launcher/target/wiki/jspwiki-war.war"),
        tomcat.base().resolve("webapps/acme#wiki.war"));
    // The first start unpacks the WAR and compiles its pages.
    start(tomcat, List.of(agent), "Acme Wiki");
    List<Double> with = new ArrayList<>();
    List<Double> without = new ArrayList<>();
    for (int round = 0; round < lab.rounds(2, 21); round++) {
      without.add(start(tomcat, List.of(), "JSPWiki"));
      with.add(start(tomcat, List.of(agent), "Acme Wiki"));
    }
    lab.results.atMost(
        "agent_start_vs_none",
        Results.median(Results.ratios(with, without)),
        1.2,
        "%.0f ms against %.0f ms",
        Results.median(with),
        Results.median(without));
  }

  private static double start(StockTomcat tomcat, List<String> options, String name)
      throws IOException, InterruptedException {
    List<String> words =
        Stream.of(
                List.of(
                    Machine.java(),
                    "-Dnet.sf.ehcache.skipUpdateCheck=true",
                    "-Duser.home=" + tomcat.base()),
                options,
                tomcat.arguments())
            .flatMap(List::stream)
            .toList();
    long start = System.nanoTime();
    Process process =
        Machine.command(words)
            .directory(tomcat.base().toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      while (true) {
        try (InputStream page =
            URI.create(
                    "http://"
                        + Machine.LOOPBACK
                        + ":"
                        + tomcat.port()
                        + "/acme/wiki/Wiki.jsp?page=Main")
                .toURL()
                .openStream()) {
          Lab.check(
              new String(page.readAllBytes(), UTF_8).contains(name + ": Main"), "the wiki's title");
          return (System.nanoTime() - start) / 1e6;
        } catch (ConnectException notYet) {
          Lab.check(!process.waitFor(20, TimeUnit.MILLISECONDS), "Tomcat has stopped");
        }
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
  }
}
