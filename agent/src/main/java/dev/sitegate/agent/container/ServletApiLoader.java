package dev.sitegate.agent.container;

import dev.sitegate.agent.weave.ClassRenamer;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.SiteContexts;
import dev.sitegate.live.Node;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Defines the agent's filter classes against one container's Servlet API, be that javax or jakarta.
 * One more of these defines the classes that work with Tomcat's own API.
 */
final class ServletApiLoader extends ClassLoader {
  private static final String JAKARTA = "jakarta";
  private static final String TOMCAT = "dev.sitegate.agent.tomcat.";

  /** Kept on the API's own class, so that each goes when its container does. */
  private static final ClassValue<ServletApiLoader> LOADERS =
      new ClassValue<>() {
        @Override
        protected ServletApiLoader computeValue(Class<?> api) {
          return new ServletApiLoader(api, api.getClassLoader());
        }
      };

  private final ClassLoader container;
  private final String flavour;

  private ServletApiLoader(Class<?> api, ClassLoader container) {
    super("sitegate-agent-servlet", ServletApiLoader.class.getClassLoader());
    this.container = container;
    this.flavour = api.getName().substring(0, api.getName().indexOf('.'));
  }

  /** The ServletContext interface that an object implements. */
  static Class<?> apiOf(Object servletContext) {
    for (Class<?> type = servletContext.getClass(); type != null; type = type.getSuperclass()) {
      for (Class<?> face : type.getInterfaces()) {
        if (face.getName().matches("(javax|jakarta)\\.servlet\\.ServletContext")) {
          return face;
        }
      }
    }
    throw new IllegalStateException(servletContext.getClass() + " is not a ServletContext");
  }

  /** A new gate filter and a new template filter, for the container of this context. */
  static List<Object> filters(
      Object servletContext, GateOptions options, Node node, SiteContexts contexts) {
    ServletApiLoader loader = LOADERS.get(apiOf(servletContext));
    try {
      return List.of(
          loader
              .loadClass("dev.sitegate.agent.servlet.AgentFilter")
              .getConstructor(GateOptions.class, Node.class, SiteContexts.class)
              .newInstance(options, node, contexts),
          loader
              .loadClass("dev.sitegate.servlet.SiteTemplateFilter")
              .getConstructor()
              .newInstance());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Sitegate's filters cannot be made for this container", e);
    }
  }

  /** The agent's way to a Tomcat host. */
  static TomcatContexts tomcat(ContainerObject host, GateOptions options, Node node)
      throws ReflectiveOperationException {
    Class<?> api =
        host.type("org.apache.catalina.Context").getMethod("getServletContext").getReturnType();
    return new ServletApiLoader(api, host.raw().getClass().getClassLoader())
        .loadClass(TOMCAT + "TomcatHost")
        .asSubclass(TomcatContexts.class)
        .getConstructor(Object.class, GateOptions.class, Node.class)
        .newInstance(host.raw(), options, node);
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (name.startsWith(flavour + ".servlet.") || name.startsWith("org.apache.")) {
      return Class.forName(name, false, container);
    }
    if (!name.startsWith("dev.sitegate.servlet.")
        && !name.startsWith("dev.sitegate.agent.servlet.")
        && !name.startsWith(TOMCAT)) {
      return super.loadClass(name, resolve);
    }
    Class<?> known = findLoadedClass(name);
    if (known != null) {
      return known;
    }
    try {
      byte[] bytes = renamed(name.replace('.', '/'));
      return defineClass(
          name, bytes, 0, bytes.length, ServletApiLoader.class.getProtectionDomain());
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private byte[] renamed(String className) throws IOException {
    return ClassRenamer.read(
        className,
        JAKARTA,
        text ->
            text.startsWith(JAKARTA) && text.startsWith("servlet", JAKARTA.length() + 1)
                ? flavour + text.substring(JAKARTA.length())
                : text);
  }

  /** A container's hook is defined from these bytes, by a loader that sees the container too. */
  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    if (!name.endsWith(".class")) {
      return getParent().getResourceAsStream(name);
    }
    try {
      return new ByteArrayInputStream(
          renamed(name.substring(0, name.length() - ".class".length())));
    } catch (IOException missing) {
      return null;
    }
  }
}
