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
 * An adapter can ask for one more of these, for classes that are compiled against the container's
 * own API. It loads one class at a time, under its own lock.
 */
public final class ServletApiLoader extends ClassLoader {
  private static final String JAKARTA = "jakarta";

  /** Kept on the API's own class, so that each goes when its container does. */
  private static final ClassValue<ServletApiLoader> LOADERS =
      new ClassValue<>() {
        @Override
        protected ServletApiLoader computeValue(Class<?> api) {
          return new ServletApiLoader(api, api.getClassLoader(), List.of(), List.of());
        }
      };

  private final ClassLoader container;
  private final String flavour;

  /** The packages that it takes from the container, beside the Servlet API. */
  private final List<String> borrowed;

  /** The packages of the agent's that it defines, beside those of the filters. */
  private final List<String> defined;

  private ServletApiLoader(
      Class<?> api, ClassLoader container, List<String> borrowed, List<String> defined) {
    super("sitegate-agent-servlet", ServletApiLoader.class.getClassLoader());
    this.container = container;
    this.borrowed = borrowed;
    this.defined = defined;
    this.flavour = api.getName().substring(0, api.getName().indexOf('.'));
  }

  /** The ServletContext interface that an object implements. */
  public static Class<?> apiOf(Object servletContext) {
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

  /**
   * Returns a loader that defines the agent's package {@code own} against the container's package
   * {@code theirs}. Both names end in a dot.
   *
   * @param api the container's ServletContext interface
   * @param sample any object of the container's
   */
  public static ClassLoader onContainerApi(
      Class<?> api, ContainerObject sample, String theirs, String own) {
    return new ServletApiLoader(
        api, sample.raw().getClass().getClassLoader(), List.of(theirs), List.of(own));
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (name.startsWith(flavour + ".servlet.") || borrowed.stream().anyMatch(name::startsWith)) {
      return Class.forName(name, false, container);
    }
    if (!name.startsWith("dev.sitegate.servlet.")
        && !name.startsWith("dev.sitegate.agent.servlet.")
        && defined.stream().noneMatch(name::startsWith)) {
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
