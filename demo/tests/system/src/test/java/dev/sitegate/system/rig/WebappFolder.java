package dev.sitegate.system.rig;

import static java.util.stream.Collectors.joining;

import dev.sitegate.system.probe.Login;
import dev.sitegate.system.probe.Probe;
import dev.sitegate.system.probe.Reads;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Puts an unpacked test webapp together: the shared pages, the probe, and a web.xml. */
public final class WebappFolder {
  public static final String ALL_DISPATCHERS = "REQUEST FORWARD INCLUDE ERROR ASYNC";

  private final Path folder;
  private final boolean javax;
  private final StringBuilder xml = new StringBuilder();

  /** The probe servlet is mapped on these patterns. */
  public WebappFolder(Path folder, boolean javax, String... patterns) throws IOException {
    this.folder = folder;
    this.javax = javax;
    Built.copy(Built.TARGET.resolve("test-classes/webapp"), folder);
    Built.copyClasses("probe/", folder.resolve("WEB-INF/classes"), javax);
    Files.createDirectories(folder.resolve("WEB-INF/lib"));
    xml(
        "<servlet><servlet-name>probe</servlet-name><servlet-class>%s</servlet-class>%s<async-supported>true</async-supported></servlet>",
        Probe.class.getName(), parameters("init-param", Map.of("legacy.param", "own")));
    Arrays.stream(patterns)
        .forEach(
            pattern ->
                xml(
                    "<servlet-mapping><servlet-name>probe</servlet-name><url-pattern>%s</url-pattern></servlet-mapping>",
                    pattern));
    xml(
        "<error-page><error-code>404</error-code><location>/WEB-INF/error.jsp</location></error-page>");
  }

  public WebappFolder xml(String format, Object... arguments) {
    xml.append(format.formatted(arguments)).append('\n');
    return this;
  }

  public static String parameters(String element, Map<String, String> values) {
    return values.entrySet().stream()
        .map(
            value ->
                "<%1$s><param-name>%2$s</param-name><param-value>%3$s</param-value></%1$s>"
                    .formatted(element, value.getKey(), Text.html(value.getValue())))
        .collect(joining());
  }

  /** A pattern that is a word, or a lone star, maps the filter by servlet name. */
  public WebappFolder filter(
      String name,
      String className,
      Map<String, String> parameters,
      String pattern,
      String dispatchers) {
    return xml("%s", filterXml(name, className, parameters, pattern, dispatchers));
  }

  static String filterXml(
      String name,
      String className,
      Map<String, String> parameters,
      String pattern,
      String dispatchers) {
    return "<filter><filter-name>%s</filter-name><filter-class>%s</filter-class><async-supported>true</async-supported>%s</filter>"
            .formatted(name, className, parameters("init-param", parameters))
        + "<filter-mapping><filter-name>%1$s</filter-name><%2$s>%3$s</%2$s>%4$s</filter-mapping>"
            .formatted(
                name,
                pattern.matches("\\w+|\\*") ? "servlet-name" : "url-pattern",
                pattern,
                dispatchers.replaceAll("\\w+", "<dispatcher>$0</dispatcher>"));
  }

  /** Declares both of Sitegate's filters. */
  public WebappFolder gated(Map<String, String> config) {
    return gate(config).templates();
  }

  public WebappFolder gate(Map<String, String> config) {
    return filter("gate", "dev.sitegate.servlet.SiteGateFilter", config, "/*", ALL_DISPATCHERS);
  }

  public WebappFolder templates() {
    return templates("/*", ALL_DISPATCHERS);
  }

  public WebappFolder templates(String pattern, String dispatchers) {
    return filter(
        "templates", "dev.sitegate.servlet.SiteTemplateFilter", Map.of(), pattern, dispatchers);
  }

  public WebappFolder login(String pattern, String dispatchers) {
    return filter("login", Login.class.getName(), Map.of(), pattern, dispatchers);
  }

  /** Declares the listener, filter, parameters and entries that {@link Reads} reads. */
  public WebappFolder legacy() {
    filter("reads", Reads.class.getName(), Map.of("legacy.param", "own"), "/*", "REQUEST")
        .xml("<listener><listener-class>%s</listener-class></listener>", Reads.class.getName());
    return xml(parameters("context-param", Map.of("legacy.param", "own")))
        .xml(
            "<env-entry><env-entry-name>legacy/size</env-entry-name><env-entry-type>java.lang.Integer</env-entry-type><env-entry-value>1</env-entry-value><injection-target><injection-target-class>%s</injection-target-class><injection-target-name>size</injection-target-name></injection-target></env-entry>",
            Reads.class.getName());
  }

  public WebappFolder dropIn() throws IOException {
    return libraries(List.of(Built.dropIn(javax)));
  }

  public WebappFolder libraries(List<Path> jars) throws IOException {
    for (Path jar : jars) {
      Files.copy(jar, folder.resolve("WEB-INF/lib").resolve(jar.getFileName()));
    }
    return this;
  }

  /** Writes the web.xml, and returns the folder. */
  public Path build() throws IOException {
    String namespace =
        javax
            ? "xmlns='http://xmlns.jcp.org/xml/ns/javaee' version='3.1'"
            : "xmlns='https://jakarta.ee/xml/ns/jakartaee' version='5.0'";
    Files.writeString(
        folder.resolve("WEB-INF/web.xml"),
        "<web-app " + namespace + " metadata-complete='true'>\n" + xml + "</web-app>");
    return folder;
  }
}
