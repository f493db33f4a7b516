package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.explain.Explanation;
import dev.sitegate.admin.explain.Explanation.Outcome;
import dev.sitegate.admin.explain.Explanation.Source;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.system.probe.Rewrite;
import dev.sitegate.system.rig.Embedded;
import dev.sitegate.system.rig.Matrix;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.catalina.core.StandardContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Seeded webapps and URLs: what {@code explain} says must be what Tomcat answers. */
@OnlyInMatrix
class ExplainAgainstRandomSetUpsIT {
  private static final long SEED = 20_310_301;
  private static final int WEBAPPS = Matrix.isOn() ? 48 : 12;
  private static final int URLS_A_WEBAPP = 120;
  private static final List<String> MOUNTS = List.of("none", "forward", "site", "app");

  /** The site static is named like a folder of the webapp, and off is disabled. */
  private static final List<String> FIRST =
      List.of(
          "acme", "acme", "acme", "globex", "initech", "off", "static", "nobody", "ACME", "shop",
          "staff", "open");

  private static final List<String> SECOND =
      List.of(
          "shop",
          "shop",
          "shop",
          "blog",
          "store",
          "SHOP",
          "static",
          "staff",
          "open",
          "initech",
          "theme.css");

  private static final List<String> REST =
      List.of(
          "do",
          "health",
          "shop",
          "blog",
          "logo.txt",
          "stored.txt",
          "gold.txt",
          "theme.css",
          "..",
          "..",
          "initech",
          "do;a=b",
          "%64o");

  private final Random random = new Random(SEED);
  private final Rig rig = Rig.withSamples();
  private final Set<Object> seen = new HashSet<>();

  @AfterEach
  void stop() {
    rig.close();
  }

  private String pick(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }

  @Test
  void theOutcomeTheSiteThePathAndTheFileAreThoseThatAVisitorGets() throws Exception {
    storeSitesAndFiles();
    Embedded server = new Embedded(rig);
    for (int i = 0; i < WEBAPPS; i++) {
      String context = "/w" + i;
      Path folder = rig.folder.resolve("webapps" + context);
      Map<String, String> keys = randomKeys(MOUNTS.get(i % MOUNTS.size()));
      StandardContext deployed = server.deploy(context, randomWebapp(folder, keys), own -> {});
      assertThat(deployed.getState().isAvailable()).as("%s starts", keys).isTrue();
      await().until(() -> context.equals(explain(context + "/").webapp()));

      for (int j = 0; j < URLS_A_WEBAPP; j++) {
        String host = pick(List.of("acme.test", "initech.test", "nobody.test"));
        String path = context + randomPath();
        Explanation said = explain("http://" + host + path);
        Http.Reply got = server.http().with("Host", host).get(path);
        compare(said, got, folder, "%s%s under %s: %s".formatted(host, path, keys, said));
      }
      server.tomcat.getHost().removeChild(deployed);
    }

    assertThat(seen)
        .contains((Object[]) Outcome.values())
        .contains(Source.SITE, Source.GROUP, Source.FOLDER, Source.APPLICATION, "detour");
  }

  private void storeSitesAndFiles() {
    rig.run("site add static --clone acme");
    rig.run("site add off --clone acme");
    rig.run("status --site off disabled");
    rig.run("group add gold");
    rig.run("group join gold acme");
    rig.run(
        "feature add shop:do --path /do/** --path /x --except /do/health --default curtained --site"
            + " globex");
    rig.run("feature add blog:logo --path /logo.txt --default disabled");
    for (String folder : List.of("", "/shop", "/acme/shop", "/staff", "/open")) {
      rig.store("--site acme", folder + "/stored.txt", "stored for acme");
      rig.store("--group gold", folder + "/gold.txt", "stored for group gold");
    }
  }

  private Map<String, String> randomKeys(String mount) {
    List<String> routes =
        new ArrayList<>(
            List.of(
                "{context}/{site}/{app}/**",
                "{context}/{site}/store/**=blog, {context}/{site}/{app}/**"));
    if (!mount.matches("site|forward")) {
      routes.addAll(
          List.of(
              "{context}/shop/**=shop, {context}/{site}/{app}/**",
              "{context}/open/**=blog, {context}/{site}/**=shop"));
    }
    return Map.of(
        "sitegate.mount",
        mount,
        "sitegate.apps",
        "shop, blog",
        "sitegate.hosts",
        "{site}.test",
        "sitegate.routes",
        pick(routes),
        "sitegate.exempt",
        pick(List.of("", "{context}/*/shop/health", "{context}/static/**", "{context}/*/*/*.txt")));
  }

  /**
   * A filter on /staff is skipped by a forward, and one after ours keeps stored files from /open.
   */
  private Path randomWebapp(Path folder, Map<String, String> keys) throws IOException {
    Map<String, String> config = rig.with();
    config.putAll(keys);
    WebappFolder webapp =
        new WebappFolder(
                folder,
                false,
                random.nextBoolean() ? new String[] {"/"} : new String[] {"/", "/static/*"})
            .gate(config);
    if (random.nextInt(3) > 0) {
      webapp.filter("staff", Rewrite.class.getName(), Map.of(), "/staff/*", "REQUEST");
    }
    webapp.templates();
    if (random.nextBoolean()) {
      webapp.filter("late", Rewrite.class.getName(), Map.of(), "/open/*", "REQUEST FORWARD");
    }
    return webapp.build();
  }

  /** It never ends in a folder, where the container's own welcome files and redirects come in. */
  private String randomPath() {
    List<String> segments = new ArrayList<>(List.of(pick(FIRST), pick(SECOND)));
    IntStream.range(0, random.nextInt(4) / 2).forEach(i -> segments.add(pick(REST)));
    segments.add(pick(List.of("x", "health", "logo.txt", "stored.txt", "gold.txt", "theme.css")));
    return "/"
        + String.join("/", segments.subList(random.nextInt(8) == 0 ? 1 : 0, segments.size()))
            .replaceFirst("^([^/]*)/\\.\\.", "$1");
  }

  private Explanation explain(String url) {
    return rig.services.explanations.explain(Rig.ROOT, url).get(0);
  }

  private void compare(Explanation said, Http.Reply got, Path folder, String what) {
    seen.add(said.outcome());
    // The gate's own 404 is never cached, which tells it from the application's.
    boolean refused = got.status() == 404 && got.header("Cache-Control").contains("no-store");
    assertThat(refused).as(what).isEqualTo(said.outcome() == Outcome.REFUSED);
    assertThat(got.status() == 503).as(what).isEqualTo(said.outcome() == Outcome.CURTAINED);
    if (refused || got.status() == 503) {
      return;
    }
    if (got.status() == 307) {
      seen.add("detour");
      assertThat(said.summary()).as(what).endsWith("redirected to " + got.header("Location") + ".");
      return;
    }
    Source source = said.file() == null ? Source.APPLICATION : said.file().source();
    seen.add(source);
    switch (source) {
      case SITE, GROUP ->
          assertThat(said.file().description()).as(what).endsWith(", " + got.body());
      case FOLDER ->
          assertThat(Path.of(folder + said.file().path())).as(what).hasContent(got.body());
      default ->
          assertThat(got.body())
              .as(what)
              .startsWith(
                  "APP " + (said.app() == null ? "none" : said.site() + "/" + said.app()) + " ")
              .endsWith(said.path() == null ? "" : " path=" + said.path());
    }
  }
}
