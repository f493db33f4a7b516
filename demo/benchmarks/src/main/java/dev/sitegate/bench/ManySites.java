package dev.sitegate.bench;

import static java.util.stream.Collectors.joining;

import dev.sitegate.admin.catalog.Documents;
import dev.sitegate.admin.service.Services;
import dev.sitegate.json.JsonSource;
import dev.sitegate.model.Status;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What 1,000 sites of JSPWiki cost on a stock Tomcat 9, in one context and in one each. */
final class ManySites {
  static final String MAIN = "/Wiki.jsp?page=Main";
  static final String TITLE = "JSPWiki: Main";
  private static final int SITES = 1_000;

  private final Lab lab;
  private final String contexts;

  private ManySites(Lab lab, String contexts) {
    this.lab = lab;
    this.contexts = contexts;
  }

  /** All the sites in one context, and a tenth of them in one each. */
  static void measure(Lab lab) throws Exception {
    addSites(lab);
    new ManySites(lab, "shared").run(SITES);
    new ManySites(lab, "per-site").run(lab.rounds(10, 100));
  }

  /** All the sites in a context each, which takes a machine of 24 GiB. */
  static void measureAllContexts(Lab lab) throws Exception {
    addSites(lab);
    new ManySites(lab, "per-site").run(SITES);
  }

  private static void addSites(Lab lab) throws Exception {
    try (Services store = lab.store("sites", 0)) {
      addWikis(store, SITES, Status.ENABLED);
    }
  }

  /** Adds the sites wiki0, wiki1 and so on, with the app wiki. */
  static void addWikis(Services store, int count, Status status) {
    store.documents.importFrom(
        Lab.ACTOR,
        JsonSource.of(
            "",
            IntStream.range(0, count)
                .mapToObj(
                    i ->
                        "\"wiki"
                            + i
                            + "\": {\"apps\": {\"wiki\": {\"status\": \""
                            + status
                            + "\"}}}")
                .collect(joining(",", "{\"sites\": {", "}}"))),
        Documents.Options.MERGE);
  }

  private void run(int visited) throws Exception {
    try (TomcatProcess tomcat = new TomcatProcess(lab, contexts)) {
      tomcat.start(keys());
      List<Double> millis = new ArrayList<>();
      for (int sites = 1; sites <= visited; sites++) {
        millis.add(millisToPage(tomcat, sites - 1));
        if (sites == 1 || sites == 100 || sites == visited) {
          note(sites, tomcat.use(), Results.median(millis));
          millis.clear();
        }
      }
      Lab.check(
          tomcat.get("/wiki0/wiki" + MAIN).statusCode() == 200,
          "the first site's page, after all the others");
    }
  }

  private void note(int sites, TomcatProcess.Use use, double millis) {
    lab.results.note(
        "contexts=%s, %,d of %,d sites visited: %.0f MiB of heap, %.0f of metaspace (%.0f of it"
            + " class space) and %.0f on disk. A site's first page took %.0f ms",
        contexts, sites, SITES, use.heap(), use.metaspace(), use.classSpace(), use.disk(), millis);
  }

  private Map<String, Object> keys() {
    Map<String, Object> keys = new HashMap<>(lab.keys("sites"));
    keys.putAll(
        Map.of(
            "sitegate.mount.wiki.war",
            lab.root.resolve("demo/samples/launcher/target/wiki/jspwiki-war.war"),
            "sitegate.mount.wiki.contexts",
            contexts,
            "sitegate.mount.max-contexts",
            SITES,
            "sitegate.mount.idle",
            "1d"));
    return keys;
  }

  private static double millisToPage(TomcatProcess tomcat, int site)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    tomcat.awaitPage("localhost", "/wiki" + site + "/wiki" + MAIN, TITLE);
    return (System.nanoTime() - start) / 1e6;
  }
}
