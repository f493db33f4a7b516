package dev.sitegate.system.rig;

import static java.util.stream.Collectors.joining;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.demo.Machine;
import dev.sitegate.demo.StockTomcat;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The supported containers. Each starts from its own distribution, in a JVM of its own. */
public enum Container {
  TOMCAT_9("Tomcat 9", true),
  TOMCAT_10("Tomcat 10.1", false),
  TOMCAT_11("Tomcat 11", false),
  JETTY_EE8("Jetty 12.1, ee8", true),
  JETTY_EE10("Jetty 12.1, ee10", false),
  UNDERTOW_JAVAX("Undertow 2.2", true),
  UNDERTOW("Undertow 2.3", false);

  /** A running container. */
  public record Running(Child child, Http http) implements AutoCloseable {
    @Override
    public void close() {
      child.close();
    }
  }

  public final String label;
  public final boolean javax;

  Container(String label, boolean javax) {
    this.label = label;
    this.javax = javax;
  }

  public boolean isUndertow() {
    return name().startsWith("UNDERTOW");
  }

  /** The Tomcat of this flavour, which also lends Undertow its Jasper. */
  public Path tomcatHome() throws IOException {
    return Machine.unpacked(
        javax
            ? Built.ROOT.resolve("demo/launcher/target/tomcat9")
            : Built.TARGET.resolve(this == TOMCAT_11 ? "tomcat11" : "tomcat10"));
  }

  /** Starts with all that lies in {@code base/webapps}, and waits until it answers. */
  public Running start(Path base, String java, String... options) throws IOException {
    int port = Ports.next();
    List<String> arguments =
        name().startsWith("TOMCAT")
            ? new StockTomcat(tomcatHome(), base, port).prepare().arguments()
            : isUndertow() ? undertow(base, port) : jetty(base, port);
    Running running =
        new Running(Child.java(base, java, List.of(options), arguments), new Http(port));
    try {
      running.child().until(() -> running.http().get("/").status() > 0);
      return running;
    } catch (RuntimeException | AssertionError e) {
      running.close();
      throw e;
    }
  }

  private List<String> jetty(Path base, int port) throws IOException {
    // The address comes first: after the modules it would go to their environment, and be ignored.
    String modules =
        "http,"
            + Stream.of(
                    "deploy",
                    "jsp",
                    "plus",
                    "annotations",
                    javax ? "websocket-javax" : "websocket-jakarta")
                .map(module -> (javax ? "ee8-" : "ee10-") + module)
                .collect(joining(","));
    Files.createDirectories(base.resolve("resources"));
    Files.createDirectories(base.resolve("environments"));
    return List.of(
        "-Djava.io.tmpdir=" + base,
        "-jar",
        Machine.unpacked(Built.TARGET.resolve("jetty")).resolve("start.jar").toString(),
        "jetty.http.host=" + Machine.LOOPBACK,
        "jetty.http.port=" + port,
        "--modules=" + modules);
  }

  private List<String> undertow(Path base, int port) throws IOException {
    Built.copyClasses("rig/UndertowMain", base.resolve("classes"), javax);
    List<Path> classPath =
        new ArrayList<>(
            List.of(base.resolve("classes"), tomcatHome().resolve("bin/tomcat-juli.jar")));
    classPath.addAll(
        javax ? Built.filesIn(Built.TARGET.resolve("undertow-javax")) : Built.jars("undertow-.*"));
    classPath.addAll(Built.jars("(xnio|jboss-logging|jboss-threads|wildfly|smallrye)-.*"));
    Built.filesIn(tomcatHome().resolve("lib")).stream()
        .filter(
            jar ->
                jar.getFileName().toString().matches("(jasper.*|ecj.*|tomcat-util.*|.*-api)\\.jar"))
        .forEach(classPath::add);
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-cp",
                classPath.stream().map(Path::toString).collect(joining(File.pathSeparator)),
                UndertowMain.class.getName(),
                Integer.toString(port)));
    Built.filesIn(base.resolve("webapps")).forEach(webapp -> arguments.add(webapp.toString()));
    return arguments;
  }
}
