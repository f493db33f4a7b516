package dev.sitegate.servlet.mount;

import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.MountMode;
import dev.sitegate.text.Text;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Loads the {@link ContainerHook} of a webapp's container. Jetty hides its classes from webapps,
 * and the agent sees none, so the hook gets a class loader that sees both the container and
 * Sitegate.
 */
final class ContainerHooks extends ClassLoader {
  private static final String PACKAGE = "dev.sitegate.servlet.container.";
  private static final Map<String, String> HOOKS =
      Map.of(
          "org.apache.catalina..*", "TomcatValve",
          "org.eclipse.jetty.ee.*", "JettyHandler",
          "org.eclipse.jetty.(servlet|webapp).*", "OlderJettyHandler",
          "io.undertow..*", "UndertowHandler");
  private static final Pattern CONTAINERS_CLASS =
      Pattern.compile(
          "(org\\.apache\\.(catalina|coyote|tomcat)|org\\.eclipse\\.jetty|io\\.undertow|org\\.xnio)\\..*");

  private final ClassLoader container;

  private ContainerHooks(ClassLoader container) {
    super("sitegate-container", ContainerHooks.class.getClassLoader());
    this.container = container;
  }

  /**
   * Installs the hook.
   *
   * @param gate the filter to map first, or null to leave the filters' order
   * @param wanted the configuration that needs the hook, for an error
   */
  static ContainerHook install(
      ServletContext context, Mount mount, @Nullable String gate, String wanted) {
    String refusal = wanted + " cannot work in " + context.getServerInfo();
    String remedy =
        ". It needs Tomcat from 8.5, Jetty from 9.4, or Undertow. "
            + (gate == null
                ? "With "
                    + ConfigKey.SESSIONS
                    + "=shared, all sites have the same sessions in any container"
                : MountMode.FORWARD + " works in any container, with shared sessions");
    String name =
        HOOKS.entrySet().stream()
            .filter(hook -> context.getClass().getName().matches(hook.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElseThrow(() -> new ConfigException(refusal + remedy));
    ContainerHook hook = null;
    try {
      hook =
          new ContainerHooks(context.getClass().getClassLoader())
              .loadClass(PACKAGE + name)
              .asSubclass(ContainerHook.class)
              .getConstructor(ServletContext.class, Mount.class)
              .newInstance(context, mount);
      if (gate != null) {
        hook.mapFirst(gate);
      }
      return hook;
    } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
      if (hook != null) {
        hook.remove();
      }
      throw new ConfigException(refusal + " (" + Text.cause(e) + ")" + remedy);
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (CONTAINERS_CLASS.matcher(name).matches()) {
      return Class.forName(name, false, container);
    }
    if (!name.startsWith(PACKAGE)) {
      return super.loadClass(name, resolve);
    }
    Class<?> known = findLoadedClass(name);
    if (known != null) {
      return known;
    }
    try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length, ContainerHooks.class.getProtectionDomain());
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
