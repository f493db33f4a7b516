package dev.sitegate.demo;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Unmodified JSPWiki on a stock Tomcat 9, where the agent gives each site a context, a host and a
 * folder.
 */
final class WikiDemo implements Closeable {
  private static final List<String> SITES = List.of("acme", "globex");

  private final Path log;
  private final int port;
  private final Process tomcat;

  WikiDemo(Path root, Path data, int port, Map<String, Object> store, AdminCommand admin)
      throws IOException, InterruptedException {
    Path folder = Files.createDirectories(data.resolve("wiki"));
    Path files = root.resolve("demo/samples/wiki");
    if (!Files.exists(folder.resolve("loaded"))) {
      load(files, folder.resolve("sites"), admin);
      Files.createFile(folder.resolve("loaded"));
    }
    Map<String, Object> keys = new HashMap<>(store);
    keys.putAll(
        Map.of(
            "sitegate.schemas",
            files.resolve("schemas"),
            "sitegate.mount.wiki.war",
            root.resolve("demo/samples/launcher/target/wiki/jspwiki-war.war"),
            "sitegate.mount.wiki.at",
            "/",
            "sitegate.mount.wiki.home",
            folder.resolve("sites"),
            "sitegate.hosts",
            "{site}.localhost",
            "sitegate.templates.dir",
            files.resolve("templates"),
            "sitegate.discover",
            true,
            "sitegate.node.name",
            "Tomcat 9 with the agent"));
    Files.writeString(folder.resolve("sitegate.properties"), Machine.properties(keys));
    List<String> words =
        new ArrayList<>(
            List.of(
                Machine.java(),
                "-javaagent:"
                    + root.resolve("agent/target/sitegate-agent.jar")
                    + "="
                    + folder.resolve("sitegate.properties"),
                // JSPWiki would otherwise call home.
                "-Dnet.sf.ehcache.skipUpdateCheck=true"));
    words.addAll(
        new StockTomcat(
                Machine.unpacked(root.resolve("demo/samples/launcher/target/tomcat9")),
                folder.resolve("tomcat"),
                port)
            .prepare()
            .arguments());
    this.port = port;
    this.log = folder.resolve("tomcat.log");
    this.tomcat =
        Machine.command(words).directory(folder.toFile()).redirectOutput(log.toFile()).start();
  }

  private static void load(Path files, Path sites, AdminCommand admin)
      throws IOException, InterruptedException {
    admin.run("", "app", "add", files.resolve("schemas/wiki.json").toString());
    admin.run("", "import", files.resolve("sites.json").toString(), "--reason", "The demo's wikis");
    for (String site : SITES) {
      Path pages = Files.createDirectories(sites.resolve(site).resolve("pages"));
      Files.writeString(
          pages.resolve("Main.txt"),
          "!!! Welcome to [{$applicationname}]\n\nThis page exists only on the site __"
              + site
              + "__. So does any account that you register here.\n");
      Files.writeString(pages.resolve("LeftMenu.txt"), "[Main]\n");
      Files.writeString(pages.resolve("LeftMenuFooter.txt"), "\n");
    }
  }

  String url(String site) {
    return "http://" + site + ".localhost:" + port + "/";
  }

  /** Waits for Tomcat to listen. The wikis then come up behind their curtains. */
  void awaitListening() throws IOException, InterruptedException {
    while (!Machine.accepts(port)) {
      if (tomcat.waitFor(200, TimeUnit.MILLISECONDS)) {
        throw new IOException("Tomcat 9 has stopped; see " + log);
      }
    }
  }

  @Override
  public void close() {
    Machine.stop(tomcat.toHandle());
  }
}
