package dev.sitegate.agent.container.tomcat;

import dev.sitegate.agent.container.ContainerObject;
import dev.sitegate.agent.container.MountHost;
import dev.sitegate.agent.container.ServletApiLoader;
import dev.sitegate.agent.container.WarMounting;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.live.Node;
import org.jspecify.annotations.Nullable;

/** Opens a Tomcat host for the mounted WARs, by loading {@code TomcatHost} against its classes. */
final class TomcatMounting implements WarMounting {
  private static final String PACKAGE = "dev.sitegate.agent.tomcat.";

  @Override
  public boolean isDefault(ContainerObject host) {
    return host.text("getName").equalsIgnoreCase(host.get("getParent").text("getDefaultHost"));
  }

  @Override
  public MountHost open(ContainerObject host, GateOptions options, Node node)
      throws ReflectiveOperationException {
    Class<?> api =
        host.type("org.apache.catalina.Context").getMethod("getServletContext").getReturnType();
    return ServletApiLoader.onContainerApi(api, host, "org.apache.", PACKAGE)
        .loadClass(PACKAGE + "TomcatHost")
        .asSubclass(MountHost.class)
        .getConstructor(Object.class, GateOptions.class, Node.class)
        .newInstance(host.raw(), options, node);
  }

  @Override
  public @Nullable String unmetRequirement(ContainerObject host) {
    return host.has("getCatalinaBase") ? null : "Tomcat 8.5 or later";
  }
}
