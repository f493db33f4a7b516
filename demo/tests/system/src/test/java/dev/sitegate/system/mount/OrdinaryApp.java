package dev.sitegate.system.mount;

import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Retrofit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Deploys the application in {@code ordinary}, with one of two kinds of login. */
final class OrdinaryApp {
  static final String FORM =
      constraint("/staff/* /do/staff/* /help/* *.secret", "", "staff")
          + constraint("/do/exactly", "", "staff")
          + constraint("/do/staff/open/*", "", null)
          + constraint("/do/posts/*", "<http-method>POST</http-method>", "staff")
          + constraint("/do/reads/*", "<http-method-omission>GET</http-method-omission>", "staff")
          + constraint("/do/roles/*", "", "*")
          + constraint("/do/users/*", "", "**")
          + constraint("/do/nobody/*", "", "")
          + constraint("/do/secure/*", "", null)
              .replace(
                  "</security-constraint>",
                  "<user-data-constraint><transport-guarantee>CONFIDENTIAL</transport-guarantee></user-data-constraint></security-constraint>")
          + "<login-config><auth-method>FORM</auth-method><realm-name>shop</realm-name><form-login-config><form-login-page>/login</form-login-page><form-error-page>/login?failed</form-error-page></form-login-config></login-config>";

  /** Closed as a whole, with exceptions. */
  static final String BASIC =
      constraint("/*", "", "staff")
          + constraint("/public/*", "", null)
          + constraint("/do/posts/*", "<http-method>POST</http-method>", "staff")
          + "<deny-uncovered-http-methods/><login-config><auth-method>BASIC</auth-method><realm-name>shop</realm-name></login-config>";

  private final Container container;
  private final Path webapps;
  private final String security;

  OrdinaryApp(Container container, Path webapps, String security) {
    this.container = container;
    this.webapps = webapps;
    this.security = security;
  }

  /** With a null role it is open to all, and with an empty one to nobody. */
  static String constraint(String patterns, String methods, String role) {
    return "<security-constraint><web-resource-collection><web-resource-name>Guarded</web-resource-name>"
        + patterns.replaceAll("\\S+", "<url-pattern>$0</url-pattern>")
        + methods
        + "</web-resource-collection>"
        + (role == null
            ? ""
            : "<auth-constraint>"
                + role.replaceAll(".+", "<role-name>$0</role-name>")
                + "</auth-constraint>")
        + "</security-constraint>";
  }

  /** With a configuration, it gets the drop-in jar and the two declarations, and nothing else. */
  Path deploy(String contextPath, Map<String, String> config) throws IOException {
    Path folder = container.webapp(webapps, contextPath);
    Built.copy(Built.TARGET.resolve("test-classes/ordinary"), folder);
    Built.copyClasses("ordinary/", folder.resolve("WEB-INF/classes"), container.javax);
    Path fragment = Files.createDirectories(webapps.resolveSibling("fragment/META-INF"));
    Files.writeString(
        fragment.resolve("web-fragment.xml"),
        inFlavour(
            "<web-fragment xmlns=\"https://jakarta.ee/xml/ns/jakartaee\" version=\"5.0\">"
                + constraint("/do/fragment/*", "", "staff")
                + "</web-fragment>"));
    Built.pack(
        fragment.getParent(),
        Files.createDirectories(folder.resolve("WEB-INF/lib")).resolve("fragment.jar"));
    Path xml = folder.resolve("WEB-INF/web.xml");
    Files.writeString(xml, inFlavour(Files.readString(xml).replace("<!-- SECURITY -->", security)));
    container.configure(folder, contextPath);
    if (container.isTomcat() && security.equals(FORM)) {
      Files.writeString(
          folder.resolve("WEB-INF/rewrite.config"), "RewriteRule ^/pretty/(.*)$ /do/$1 [L]");
      Path context = folder.resolve("META-INF/context.xml");
      Files.writeString(
          context,
          Files.readString(context)
              .replace(
                  "</Context>",
                  "<Valve className='org.apache.catalina.valves.rewrite.RewriteValve'/><Valve"
                      + " className='org.apache.catalina.authenticator.FormAuthenticator'"
                      + " landingPage='/exact'/></Context>"));
    }
    return config.isEmpty() ? folder : Retrofit.addTo(folder, container.javax, config);
  }

  private String inFlavour(String xml) {
    return container.javax
        ? xml.replace(
            "https://jakarta.ee/xml/ns/jakartaee\" version=\"5.0",
            "http://xmlns.jcp.org/xml/ns/javaee\" version=\"4.0")
        : xml;
  }
}
