package dev.sitegate.system.rig;

import io.undertow.Handlers;
import io.undertow.Undertow;
import io.undertow.server.handlers.PathHandler;
import io.undertow.server.handlers.resource.PathResourceManager;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.DeploymentManager;
import io.undertow.servlet.api.ServletContainerInitializerInfo;
import io.undertow.servlet.api.ServletSessionConfig;
import io.undertow.websockets.jsr.WebSocketDeploymentInfo;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContainerInitializer;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EventListener;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Undertow has no distribution and reads no web.xml, so this deploys unpacked webapps to it, with
 * Jasper.
 */
public final class UndertowMain {
  private UndertowMain() {}

  /** Takes the port, then the webapps' folders. */
  public static void main(String[] arguments) throws Exception {
    PathHandler paths = Handlers.path();
    for (String folder : List.of(arguments).subList(1, arguments.length)) {
      DeploymentInfo info = describe(Path.of(folder));
      DeploymentManager manager = Servlets.defaultContainer().addDeployment(info);
      manager.deploy();
      paths.addPrefixPath(info.getContextPath(), manager.start());
    }
    Undertow.builder()
        .addHttpListener(Integer.parseInt(arguments[0]), "127.0.0.1")
        .setHandler(paths)
        .build()
        .start();
  }

  private static DeploymentInfo describe(Path folder) throws Exception {
    List<URL> classPath =
        new ArrayList<>(List.of(folder.resolve("WEB-INF/classes").toUri().toURL()));
    for (File jar : folder.resolve("WEB-INF/lib").toFile().listFiles()) {
      classPath.add(jar.toURI().toURL());
    }
    ClassLoader loader = new URLClassLoader(classPath.toArray(URL[]::new));
    DeploymentInfo info =
        Servlets.deployment()
            .setDeploymentName(folder.toString())
            .setContextPath(
                "/" + folder.getFileName().toString().replace("ROOT", "").replace('#', '/'))
            .setClassLoader(loader)
            .setEagerFilterInit(!folder.endsWith("lazy"))
            .setResourceManager(new PathResourceManager(folder))
            .setTempDir(Files.createDirectories(Path.of(folder + "-work")))
            .addServlet(
                Servlets.servlet(
                        "jsp",
                        loader
                            .loadClass("org.apache.jasper.servlet.JspServlet")
                            .asSubclass(Servlet.class))
                    .addMapping("*.jsp"))
            .addServletContainerInitializer(
                new ServletContainerInitializerInfo(
                    loader
                        .loadClass("org.apache.jasper.servlet.JasperInitializer")
                        .asSubclass(ServletContainerInitializer.class),
                    Set.of()));
    WebSocketDeploymentInfo sockets = new WebSocketDeploymentInfo();
    for (String endpoint : List.of("probe.Echo", "ordinary.Chat")) {
      if (Files.exists(
          folder.resolve(
              "WEB-INF/classes/dev/sitegate/system/" + endpoint.replace('.', '/') + ".class"))) {
        sockets.addEndpoint(loader.loadClass("dev.sitegate.system." + endpoint));
      }
    }
    info.addServletContextAttribute(WebSocketDeploymentInfo.ATTRIBUTE_NAME, sockets);
    return withWebXml(info, folder, loader);
  }

  private static DeploymentInfo withWebXml(DeploymentInfo info, Path folder, ClassLoader loader)
      throws Exception {
    Element xml =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("WEB-INF/web.xml").toFile())
            .getDocumentElement();
    parameters(xml, "context-param").forEach(info::addInitParameter);
    for (Element listener : all(xml, "listener")) {
      info.addListener(
          Servlets.listener(
              loader.loadClass(text(listener, "listener-class")).asSubclass(EventListener.class)));
    }
    for (Element filter : all(xml, "filter")) {
      info.addFilter(
          Servlets.filter(
                  text(filter, "filter-name"),
                  loader.loadClass(text(filter, "filter-class")).asSubclass(Filter.class))
              .setAsyncSupported(true));
      parameters(filter, "init-param")
          .forEach(info.getFilters().get(text(filter, "filter-name"))::addInitParam);
    }
    all(xml, "filter-mapping").forEach(mapping -> mapFilter(info, mapping));
    for (Element servlet : all(xml, "servlet")) {
      info.addServlet(
          Servlets.servlet(
                  text(servlet, "servlet-name"),
                  loader.loadClass(text(servlet, "servlet-class")).asSubclass(Servlet.class))
              .setMultipartConfig(
                  all(servlet, "multipart-config").isEmpty()
                      ? null
                      : new MultipartConfigElement(""))
              .setAsyncSupported(true));
      parameters(servlet, "init-param")
          .forEach(info.getServlets().get(text(servlet, "servlet-name"))::addInitParam);
    }
    all(xml, "servlet-mapping")
        .forEach(
            mapping ->
                info.getServlets()
                    .get(text(mapping, "servlet-name"))
                    .addMappings(texts(mapping, "url-pattern")));
    all(xml, "error-page")
        .forEach(
            page ->
                info.addErrorPage(
                    Servlets.errorPage(
                        text(page, "location"), Integer.parseInt(text(page, "error-code")))));
    info.addWelcomePages(
        all(xml, "welcome-file").isEmpty() ? List.of("index.jsp") : texts(xml, "welcome-file"));
    for (String domain : texts(xml, "domain")) {
      ServletSessionConfig cookie = new ServletSessionConfig();
      // What it returns differs between versions of Undertow.
      ServletSessionConfig.class.getMethod("setDomain", String.class).invoke(cookie, domain);
      info.setServletSessionConfig(cookie);
    }
    UndertowSecurity.read(xml, info);
    return info;
  }

  private static void mapFilter(DeploymentInfo info, Element mapping) {
    String filter = text(mapping, "filter-name");
    for (Element dispatcher : all(mapping, "dispatcher")) {
      DispatcherType type = DispatcherType.valueOf(dispatcher.getTextContent());
      if (all(mapping, "url-pattern").isEmpty()) {
        info.addFilterServletNameMapping(filter, text(mapping, "servlet-name"), type);
      } else {
        texts(mapping, "url-pattern")
            .forEach(pattern -> info.addFilterUrlMapping(filter, pattern, type));
      }
    }
  }

  static List<Element> all(Element parent, String name) {
    NodeList found = parent.getElementsByTagName(name);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }

  static List<String> texts(Element parent, String name) {
    return all(parent, name).stream().map(Element::getTextContent).toList();
  }

  static String text(Element parent, String name) {
    return all(parent, name).get(0).getTextContent();
  }

  private static Map<String, String> parameters(Element parent, String name) {
    return all(parent, name).stream()
        .collect(
            Collectors.toMap(
                parameter -> text(parameter, "param-name"),
                parameter -> text(parameter, "param-value")));
  }
}
