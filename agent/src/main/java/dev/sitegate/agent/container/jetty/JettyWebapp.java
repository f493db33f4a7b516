package dev.sitegate.agent.container.jetty;

import static java.util.stream.Collectors.toList;

import dev.sitegate.agent.container.ContainerObject;
import dev.sitegate.agent.container.ContainerWebapp;
import java.lang.reflect.Array;
import java.util.List;

/**
 * A webapp in Jetty from 9.4 on, reached through its ServletContextHandler or its ServletHandler.
 */
final class JettyWebapp implements ContainerWebapp {
  private static final int ALL_DISPATCHERS = 31;

  private final ContainerObject subject;
  private final boolean isHandler;

  JettyWebapp(Object subject) {
    this.subject = new ContainerObject(subject);
    this.isHandler = this.subject.has("getFilterMappings");
  }

  @Override
  public String contextPath() {
    return (isHandler ? new ContainerObject(servletContext()) : subject).text("getContextPath");
  }

  /** Jetty runs a context's start within its scope. */
  @Override
  public ClassLoader classLoader() {
    return Thread.currentThread().getContextClassLoader();
  }

  @Override
  public Object servletContext() {
    return subject.get("getServletContext").raw();
  }

  @Override
  public List<String> filterClasses() {
    return subject.list("getFilters").stream()
        .map(filter -> filter.text("getClassName"))
        .collect(toList());
  }

  @Override
  public void install(List<Object> filters) {
    Class<?> mappingType = subject.elementOf("getFilterMappings");
    List<ContainerObject> mappings = subject.list("getFilterMappings");
    ContainerObject first = define(mappingType, FILTER_NAMES.get(0), filters.get(0));
    first.call("setPathSpec", "/*");
    mappings.add(0, first);
    ContainerObject last = define(mappingType, FILTER_NAMES.get(1), filters.get(1));
    last.call("setServletName", "*");
    // Jetty runs the filters on every servlet after all others, and in reverse order.
    mappings.add(1, last);
    Object array =
        mappings.stream()
            .map(ContainerObject::raw)
            .toArray(size -> (Object[]) Array.newInstance(mappingType, size));
    subject.call("setFilterMappings", array);
  }

  private ContainerObject define(Class<?> mappingType, String name, Object filter) {
    ContainerObject holder = subject.create(mappingType.getPackageName() + ".FilterHolder", filter);
    holder.call("setName", name);
    holder.call("setAsyncSupported", true);
    subject.call("addFilter", holder);
    ContainerObject mapping = subject.create(mappingType.getName());
    mapping.call("setFilterName", name);
    mapping.call("setDispatches", ALL_DISPATCHERS);
    return mapping;
  }
}
