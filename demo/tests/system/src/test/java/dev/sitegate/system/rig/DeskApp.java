package dev.sitegate.system.rig;

import dev.sitegate.system.desk.Desk;
import dev.sitegate.system.desk.Life;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Puts the {@link Desk} together, with a page that needs a login and one for 404. */
public final class DeskApp {
  private final Path folder;
  private final boolean javax;
  private final StringBuilder xml = new StringBuilder();
  private boolean scanned;

  public DeskApp(Path folder, boolean javax) throws IOException {
    this.folder = folder;
    this.javax = javax;
    Built.copyClasses("desk/", folder.resolve("WEB-INF/classes"), javax);
    Files.createDirectories(folder.resolve("WEB-INF/lib"));
    file("index.html", "the desk");
    file("docs/index.html", "its manual");
    file(
        "WEB-INF/missing.jsp",
        "<%@ page session='false' %>missing, count"
            + " ${pageContext.request.getSession(false).getAttribute('count')}.");
    xml(
        """
        <servlet><servlet-name>desk</servlet-name><servlet-class>%s</servlet-class><async-supported>true</async-supported></servlet>
        <servlet-mapping><servlet-name>desk</servlet-name><url-pattern>/do/*</url-pattern><url-pattern>/staff/*</url-pattern></servlet-mapping>
        <error-page><error-code>404</error-code><location>/WEB-INF/missing.jsp</location></error-page>
        """
            .formatted(Desk.class.getName()));
  }

  public DeskApp xml(String more) {
    xml.append(more);
    return this;
  }

  /** Only for Tomcat, whose folders the listener knows. */
  public DeskApp withLife() {
    return xml(
        "<listener><listener-class>%s</listener-class></listener>".formatted(Life.class.getName()));
  }

  /** Has the container look for annotations. */
  public DeskApp scanned() {
    scanned = true;
    return this;
  }

  public DeskApp withLogin() {
    return xml(
        """
        <security-constraint><web-resource-collection><web-resource-name>staff</web-resource-name><url-pattern>/staff/*</url-pattern>
          </web-resource-collection><auth-constraint><role-name>staff</role-name></auth-constraint></security-constraint>
        <login-config><auth-method>BASIC</auth-method></login-config><security-role><role-name>staff</role-name></security-role>
        """);
  }

  public DeskApp file(String name, String content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), content);
    return this;
  }

  public Path build() throws IOException {
    String namespace =
        javax
            ? "xmlns='http://xmlns.jcp.org/xml/ns/javaee' version='3.1'"
            : "xmlns='https://jakarta.ee/xml/ns/jakartaee' version='5.0'";
    file(
        "WEB-INF/web.xml",
        "<web-app " + namespace + " metadata-complete='" + !scanned + "'>" + xml + "</web-app>");
    return folder;
  }

  /** Packs it beside its folder. */
  public String war() throws IOException {
    return Built.pack(build(), folder.resolveSibling(folder.getFileName() + ".war")).toString();
  }
}
