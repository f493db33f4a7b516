package dev.sitegate.agent.container;

import static java.util.stream.Collectors.toList;

import java.util.List;

/** Tomcat's StandardContext. */
final class TomcatDeployment implements Deployment {
  private static final String DESCRIPTORS = "org.apache.tomcat.util.descriptor.web.";

  private final Foreign context;

  TomcatDeployment(Object context) {
    this.context = new Foreign(context);
  }

  @Override
  public String contextPath() {
    return context.text("getEncodedPath");
  }

  @Override
  public ClassLoader classLoader() {
    return (ClassLoader) context.get("getLoader").get("getClassLoader").raw();
  }

  @Override
  public Object servletContext() {
    return context.get("getServletContext").raw();
  }

  @Override
  public List<String> filterClasses() {
    return context.list("findFilterDefs").stream()
        .map(filter -> filter.text("getFilterClass"))
        .collect(toList());
  }

  @Override
  public void install(List<Object> filters) {
    List<Foreign> mappings = context.list("findFilterMaps");
    mappings.forEach(mapping -> context.call("removeFilterMap", mapping));
    Foreign first = define(FILTER_NAMES.get(0), filters.get(0));
    first.call("addURLPattern", "/*");
    mappings.add(0, first);
    Foreign last = define(FILTER_NAMES.get(1), filters.get(1));
    last.call("addServletName", "*");
    mappings.add(last);
    mappings.forEach(mapping -> context.call("addFilterMap", mapping));
  }

  private Foreign define(String name, Object filter) {
    Foreign definition = context.create(DESCRIPTORS + "FilterDef");
    definition.call("setFilterName", name);
    definition.call("setFilterClass", filter.getClass().getName());
    definition.call("setFilter", filter);
    definition.call("setAsyncSupported", "true");
    context.call("addFilterDef", definition);
    Foreign mapping = context.create(DESCRIPTORS + "FilterMap");
    mapping.call("setFilterName", name);
    DISPATCHERS.forEach(dispatcher -> mapping.call("setDispatcher", dispatcher));
    return mapping;
  }
}
