package dev.sitegate.servlet.mount;

import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.MountMode;
import dev.sitegate.servlet.http.ServletContainer;
import dev.sitegate.text.Text;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Loads the {@link ContainerHook} of a webapp's container. Jetty hides its classes from webapps,
 * and the agent sees none, so the hook gets a class loader that sees both the container and
 * Sitegate.
 */
final class ContainerHooks extends ClassLoader {
  private static final String PACKAGE = "dev.sitegate.servlet.container.";

  private final ServletContainer container;
  private final ClassLoader containersLoader;

  private ContainerHooks(ServletContainer container, ClassLoader containersLoader) {
    super("sitegate-container", ContainerHooks.class.getClassLoader());
    this.container = container;
    this.containersLoader = containersLoader;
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
        ". It needs "
            + ServletContainer.inWords()
            + ". "
            + (gate == null
                ? "With "
                    + ConfigKey.SESSIONS
                    + "=shared, all sites have the same sessions in any container"
                : MountMode.FORWARD + " works in any container, with shared sessions");
    ServletContainer container = ServletContainer.of(context);
    if (container == null) {
      throw new ConfigException(refusal + remedy);
    }
    ContainerHook hook = null;
    try {
      hook =
          new ContainerHooks(container, context.getClass().getClassLoader())
              .loadClass(PACKAGE + container.hook())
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
    if (container.owns(name)) {
      return Class.forName(name, false, containersLoader);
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
