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
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The supported containers. Each starts from its own distribution, in a JVM of its own. */
public enum Container {
  TOMCAT_7("Tomcat 7", true),
  TOMCAT_8("Tomcat 8.5", true),
  TOMCAT_9("Tomcat 9", true),
  TOMCAT_10("Tomcat 10.1", false),
  TOMCAT_11("Tomcat 11", false),
  JETTY_9("Jetty 9.4", true),
  JETTY_10("Jetty 10", true),
  JETTY_11("Jetty 11", false),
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

  /**
   * Those whose names the system property {@code containers} matches. Without it, the profile
   * {@code matrix} has all of them, and any other run the present ones that {@link #oneOfEach}
   * lacks.
   */
  public static Stream<Container> chosen() {
    return unlessToldOtherwise(TOMCAT_9, TOMCAT_11, JETTY_EE10, UNDERTOW_JAVAX);
  }

  /**
   * Likewise for those that take a mount, but an ordinary run has one Tomcat, one Jetty and one
   * Undertow.
   */
  public static Stream<Container> oneOfEach() {
    return unlessToldOtherwise(TOMCAT_10, JETTY_EE8, UNDERTOW).filter(each -> each != TOMCAT_7);
  }

  private static Stream<Container> unlessToldOtherwise(Container... ordinary) {
    String pattern = System.getProperty("containers");
    if (pattern != null) {
      return Arrays.stream(values()).filter(each -> each.name().matches(pattern));
    }
    return Arrays.stream(Matrix.isOn() ? values() : ordinary);
  }

  /** The Tomcats among those, on which the agent can mount a WAR. */
  public static Stream<Container> tomcats() {
    return oneOfEach().filter(Container::isTomcat);
  }

  public boolean isOlderJetty() {
    return name().matches("JETTY_\\d+");
  }

  public boolean isUndertow() {
    return name().startsWith("UNDERTOW");
  }

  public boolean isTomcat() {
    return name().startsWith("TOMCAT");
  }

  /**
   * The folder for the webapp at a context path. On Jetty, {@link #configure} gives it that path.
   */
  public Path webapp(Path webapps, String contextPath) {
    boolean jetty = !isTomcat() && !isUndertow();
    return webapps.resolve(
        contextPath.isEmpty() ? "ROOT" : contextPath.substring(1).replace('/', jetty ? '-' : '#'));
  }

  /**
   * Gives a webapp its path and three users with the password pw: sam is staff, gus is a guest, and
   * una has a role that no webapp declares.
   */
  public void configure(Path webapp, String contextPath) throws IOException {
    Path users =
        webapp.resolveSibling("../users." + (isTomcat() ? "xml" : "properties")).normalize();
    if (isTomcat()) {
      Files.writeString(
          users,
          "<tomcat-users><user username='sam' password='pw' roles='staff'/><user username='gus'"
              + " password='pw' roles='guest'/><user username='una' password='pw'"
              + " roles='undeclared'/></tomcat-users>");
      Files.writeString(
          Files.createDirectories(webapp.resolve("META-INF")).resolve("context.xml"),
          "<Context><Realm className='org.apache.catalina.realm.MemoryRealm' pathname='"
              + users
              + "'/></Context>");
    } else if (isOlderJetty()) {
      Files.writeString(users, "sam: pw,staff\ngus: pw,guest\nuna: pw,undeclared\n");
      Files.writeString(
          webapp.resolveSibling(webapp.getFileName() + ".xml"),
          """
          <!DOCTYPE Configure PUBLIC "-//Jetty//Configure//EN" "http://www.eclipse.org/jetty/configure_9_3.dtd">
          <Configure class="org.eclipse.jetty.webapp.WebAppContext">
            <Set name="contextPath">%s</Set>
            <Set name="war">%s</Set>
            <Get name="securityHandler"><Set name="loginService">
              <New class="org.eclipse.jetty.security.HashLoginService"><Arg>shop</Arg><Arg>%s</Arg></New>
            </Set></Get>
          </Configure>
          """
              .formatted(contextPath.isEmpty() ? "/" : contextPath, webapp, users));
    } else if (!isUndertow()) {
      Files.writeString(users, "sam: pw,staff\ngus: pw,guest\nuna: pw,undeclared\n");
      Files.writeString(
          webapp.resolveSibling(webapp.getFileName() + ".xml"),
          """
          <!DOCTYPE Configure PUBLIC "-//Jetty//Configure//EN" "https://jetty.org/configure_10_0.dtd">
          <Configure class="org.eclipse.jetty.%s.webapp.WebAppContext">
            <Set name="contextPath">%s</Set>
            <Set name="war">%s</Set>
            <Call id="users" name="newResource"><Arg>%s</Arg></Call>
            <Get name="securityHandler"><Set name="loginService">
              <New class="org.eclipse.jetty.security.HashLoginService"><Arg>shop</Arg><Arg><Ref refid="users"/></Arg></New>
            </Set></Get>
          </Configure>
          """
              .formatted(
                  javax ? "ee8" : "ee10",
                  contextPath.isEmpty() ? "/" : contextPath,
                  webapp,
                  users));
    }
  }

  /** The Tomcat of this flavour, which also lends Undertow its Jasper. */
  public Path tomcatHome() throws IOException {
    if (this == TOMCAT_7 || this == TOMCAT_8) {
      return ownHome();
    }
    return Machine.unpacked(
        javax
            ? Built.ROOT.resolve("demo/samples/launcher/target/tomcat9")
            : Built.TARGET.resolve(this == TOMCAT_11 ? "tomcat11" : "tomcat10"));
  }

  private Path ownHome() throws IOException {
    return Machine.unpacked(Built.TARGET.resolve(name().toLowerCase(Locale.ROOT).replace("_", "")));
  }

  /** Starts with all that lies in {@code base/webapps}, and waits until it answers. */
  public Running start(Path base, String java, String... options) throws IOException {
    return start(base, java, UnaryOperator.identity(), options);
  }

  /** The same, where a Tomcat has its server.xml edited first. */
  public Running start(Path base, String java, UnaryOperator<String> serverXml, String... options)
      throws IOException {
    int port = Ports.next();
    List<String> arguments =
        isTomcat()
            ? new StockTomcat(tomcatHome(), base, port).prepare().arguments()
            : isUndertow() ? undertow(base, port) : jetty(base, port);
    if (isTomcat()) {
      Path file = base.resolve("conf/server.xml");
      Files.writeString(file, serverXml.apply(Files.readString(file)));
    }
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
                    this == JETTY_9 ? "websocket" : javax ? "websocket-javax" : "websocket-jakarta")
                .map(module -> (isOlderJetty() ? "" : javax ? "ee8-" : "ee10-") + module)
                .collect(joining(","));
    Files.createDirectories(base.resolve("resources"));
    Files.createDirectories(base.resolve("environments"));
    return List.of(
        "-Djava.io.tmpdir=" + base,
        "-jar",
        (isOlderJetty() ? ownHome() : Machine.unpacked(Built.TARGET.resolve("jetty")))
            .resolve("start.jar")
            .toString(),
        "jetty.http.host=" + Machine.LOOPBACK,
        "jetty.http.port=" + port,
        (isOlderJetty() ? "--module=" : "--modules=") + modules);
  }

  private List<String> undertow(Path base, int port) throws IOException {
    Built.copyClasses("rig/Undertow", base.resolve("classes"), javax);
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
