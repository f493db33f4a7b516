package dev.sitegate.demo;

import jakarta.servlet.ServletException;
import java.io.Closeable;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.valves.ValveBase;
import org.apache.tomcat.util.scan.StandardJarScanner;

/** One Tomcat with the shop at the root, and the blog, the admin and a list of links beside it. */
final class DemoServer implements Closeable {
  /**
   * Hides the services of the launcher's own libraries, as a stock container would not have them.
   */
  private static final ClassLoader TOMCAT_ONLY =
      new ClassLoader(DemoServer.class.getClassLoader()) {
        @Override
        public Enumeration<URL> getResources(String name) throws IOException {
          return name.startsWith("META-INF/services/org.slf4j")
              ? Collections.emptyEnumeration()
              : super.getResources(name);
        }
      };

  /** The name and the password of the shop's one user. */
  static final String CUSTOMER = "customer";

  /** The shop answers only below a site, so the bare address leads to the list of links. */
  private static final class FrontPage extends ValveBase {
    FrontPage() {
      super(true);
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
      if ("/".equals(request.getRequestURI())) {
        response.sendRedirect("/demo/");
      } else {
        getNext().invoke(request, response);
      }
    }
  }

  private final Tomcat tomcat = new Tomcat();

  DemoServer(Path root, Path data, int port) throws IOException, LifecycleException {
    Path base = data.resolve("tomcat");
    Files.createDirectories(base.resolve("webapps"));
    tomcat.setBaseDir(base.toString());
    tomcat.setPort(port);
    tomcat.getConnector().setProperty("address", Machine.LOOPBACK);
    tomcat.addUser(CUSTOMER, CUSTOMER);
    tomcat.addRole(CUSTOMER, "customer");
    tomcat.getHost().getPipeline().addValve(new FrontPage());
    List<Context> contexts =
        List.of(
            add("", root.resolve("demo/samples/shop/target/shop")),
            add("/blog", root.resolve("demo/samples/blog/target/blog")),
            add("/demo", root.resolve("demo/samples/launcher/welcome")),
            add("/admin", root.resolve("admin-war/target/sitegate-admin")));
    tomcat.start();
    if (contexts.stream().anyMatch(context -> !context.getState().isAvailable())) {
      close();
      throw new IOException("A webapp failed to start; the messages above say why.");
    }
  }

  private Context add(String path, Path folder) {
    StandardContext context = (StandardContext) tomcat.addWebapp(path, folder.toString());
    ((StandardJarScanner) context.getJarScanner()).setScanClassPath(false);
    context.setParentClassLoader(TOMCAT_ONLY);
    context.setFailCtxIfServletStartFails(true);
    return context;
  }

  @Override
  public void close() throws IOException {
    try {
      tomcat.stop();
    } catch (LifecycleException e) {
      throw new IOException(e);
    }
  }
}
