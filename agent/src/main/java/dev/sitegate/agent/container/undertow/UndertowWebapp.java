package dev.sitegate.agent.container.undertow;

import static java.util.stream.Collectors.toList;

import dev.sitegate.agent.container.ContainerObject;
import dev.sitegate.agent.container.ContainerWebapp;
import dev.sitegate.agent.container.ServletApiLoader;
import java.util.List;

/** A webapp in Undertow or WildFly, reached through its DeploymentManagerImpl. */
final class UndertowWebapp implements ContainerWebapp {
  private final ContainerObject manager;

  UndertowWebapp(Object manager) {
    this.manager = new ContainerObject(manager);
  }

  @Override
  public String contextPath() {
    return manager.field("originalDeployment").text("getContextPath");
  }

  @Override
  public ClassLoader classLoader() {
    return (ClassLoader) manager.field("originalDeployment").get("getClassLoader").raw();
  }

  @Override
  public Object servletContext() {
    return manager.get("getDeployment").get("getServletContext").raw();
  }

  /** The copy that this deployment runs from, with all that its listeners have added. */
  private ContainerObject info() {
    return manager.get("getDeployment").get("getDeploymentInfo");
  }

  @Override
  public List<String> filterClasses() {
    return info().get("getFilters").list("values").stream()
        .map(filter -> ((Class<?>) filter.get("getFilterClass").raw()).getName())
        .collect(toList());
  }

  @Override
  public void install(List<Object> filters) {
    Class<?> dispatcherType =
        manager.type(ServletApiLoader.apiOf(servletContext()).getPackageName() + ".DispatcherType");
    ContainerObject first = define(FILTER_NAMES.get(0), filters.get(0));
    ContainerObject last = define(FILTER_NAMES.get(1), filters.get(1));
    for (Object dispatcher : dispatcherType.getEnumConstants()) {
      info().call("insertFilterUrlMapping", 0, FILTER_NAMES.get(0), "/*", dispatcher);
      info().call("addFilterServletNameMapping", FILTER_NAMES.get(1), "*", dispatcher);
    }
    // Undertow would start a filter at its first request, too late for an error to stop the webapp.
    // Both are mapped by now, since the gate looks for the other as it starts.
    first.call("createFilter");
    last.call("createFilter");
  }

  private ContainerObject define(String name, Object filter) {
    ContainerObject definition =
        manager.create(
            "io.undertow.servlet.api.FilterInfo",
            name,
            filter.getClass(),
            manager.create("io.undertow.servlet.util.ImmediateInstanceFactory", filter));
    definition.call("setAsyncSupported", true);
    info().call("addFilter", definition);
    return manager.get("getDeployment").get("getFilters").get("addFilter", definition);
  }
}
