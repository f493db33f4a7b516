package dev.sitegate.agent.container;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.List;

/** Undertow's DeploymentManagerImpl, also within WildFly. */
final class UndertowDeployment implements Deployment {
  private final Foreign manager;

  UndertowDeployment(Object manager) {
    this.manager = new Foreign(manager);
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
  private Foreign info() {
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
        manager.type(ServletLoader.apiOf(servletContext()).getPackageName() + ".DispatcherType");
    List<Foreign> managed = new ArrayList<>();
    for (int i = 0; i < filters.size(); i++) {
      String name = FILTER_NAMES.get(i);
      Foreign filter =
          manager.create(
              "io.undertow.servlet.api.FilterInfo",
              name,
              filters.get(i).getClass(),
              manager.create("io.undertow.servlet.util.ImmediateInstanceFactory", filters.get(i)));
      filter.call("setAsyncSupported", true);
      info().call("addFilter", filter);
      for (Object dispatcher : dispatcherType.getEnumConstants()) {
        if (i == 0) {
          info().call("insertFilterUrlMapping", 0, name, "/*", dispatcher);
        } else {
          info().call("addFilterServletNameMapping", name, "*", dispatcher);
        }
      }
      managed.add(manager.get("getDeployment").get("getFilters").get("addFilter", filter));
    }
    // Undertow would start a filter at its first request, too late for an error to stop the webapp.
    // Both are mapped by now, since the gate looks for the other as it starts.
    managed.forEach(filter -> filter.call("createFilter"));
  }
}
