package dev.sitegate.system.apart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Child;
import dev.sitegate.system.rig.Container;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A Tomcat with the agent, whose sites a test visits by their hosts. */
final class Deployed implements AutoCloseable {
  static final String DOMAIN = ".shops.example";

  final Rig rig;
  private final Container tomcat;
  private final UnaryOperator<String> serverXml;
  private final String java;
  private Container.Running running;

  Deployed(Rig rig, Container tomcat, String java, UnaryOperator<String> serverXml) {
    this.rig = rig;
    this.tomcat = tomcat;
    this.java = java;
    this.serverXml = serverXml;
  }

  Deployed(Rig rig, Container tomcat) {
    this(rig, tomcat, Machine.java(), UnaryOperator.identity());
  }

  /** An installation with no app declared, in which these sites have the app {@code shop}. */
  static Rig rig(String... sites) {
    Rig rig = new Rig("sitegate.apps", "", "sitegate.schemas", "").migrate();
    rig.load("{\"apps\": {\"shop\": {}}}");
    Stream.of(sites).forEach(site -> add(rig, site));
    return rig;
  }

  static void add(Rig rig, String site) {
    rig.run("site add " + site);
    rig.setStatus(site, "shop", Status.ENABLED);
  }

  /** Stops it if it runs, and starts it with these further keys and values. */
  Deployed start(String... keys) throws IOException {
    stop();
    running =
        tomcat.start(
            rig.folder,
            java,
            serverXml,
            "-javaagent:" + Built.AGENT + "=" + rig.configFile(keys),
            "-Duser.home=" + Files.createDirectories(rig.folder.resolve("user")),
            "-Dnet.sf.ehcache.skipUpdateCheck=true");
    return this;
  }

  void stop() {
    if (running != null) {
      running.close();
    }
  }

  Child child() {
    return running.child();
  }

  int port() {
    return running.http().port();
  }

  /** A new visitor, with no cookies. */
  Http host(String host) {
    return new Http(port()).with("Host", host);
  }

  Http site(String site) {
    return host(site + DOMAIN);
  }

  /** Waits until each site answers at a path. */
  Deployed up(String path, String... sites) {
    Stream.of(sites).forEach(site -> child().until(() -> site(site).get(path).status() / 100 <= 3));
    return this;
  }

  Stream<LiveNodes.Report> reports() {
    return rig.services.nodes.list(Rig.ROOT).stream();
  }

  List<String> problems() {
    return reports().flatMap(node -> node.problems().stream()).toList();
  }

  /** Waits for a problem with this text in it, and gives it. */
  String problem(String part) {
    await().untilAsserted(() -> assertThat(problems()).anyMatch(problem -> problem.contains(part)));
    return problems().stream().filter(problem -> problem.contains(part)).findFirst().orElseThrow();
  }

  @Override
  public void close() {
    stop();
    rig.close();
  }
}
