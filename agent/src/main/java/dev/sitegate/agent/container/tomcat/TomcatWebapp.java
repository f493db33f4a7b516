package dev.sitegate.agent.container.tomcat;

import static java.util.stream.Collectors.toList;

import dev.sitegate.agent.container.ContainerObject;
import dev.sitegate.agent.container.ContainerWebapp;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A webapp in Tomcat, reached through its StandardContext. */
final class TomcatWebapp implements ContainerWebapp {
  private final ContainerObject context;

  TomcatWebapp(Object context) {
    this.context = new ContainerObject(context);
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

  /** Only those of its own virtual host count. */
  @Override
  public boolean hasNeighbour(String contextPath, Set<String> started) {
    ContainerObject host = context.get("getParent");
    if (host.call("findChild", contextPath) != null) {
      return true;
    }
    String name = contextPath.substring(1).replace('/', '#');
    Path base = Path.of(System.getProperty("catalina.base", ""));
    Path webapps = base.resolve(host.text("getAppBase"));
    Path descriptors =
        base.resolve(Path.of("conf", host.get("getParent").text("getName"), host.text("getName")));
    return host.text("getDeployOnStartup").equals("true")
        && host.text("getDeployIgnore").isEmpty()
        && (has(webapps, name, "(\\.war)?") || has(descriptors, name, "\\.xml"));
  }

  /** A webapp's name may be followed by its version. */
  private static boolean has(Path folder, String name, String ending) {
    String[] files = folder.toFile().list();
    return files != null
        && Arrays.stream(files)
            .anyMatch(file -> file.matches(Pattern.quote(name) + "(##.*)?" + ending));
  }

  @Override
  public boolean isOnDefaultHost() {
    return new TomcatMounting().isDefault(context.get("getParent"));
  }

  @Override
  public List<String> hostNames() {
    ContainerObject host = context.get("getParent");
    return Stream.concat(
            Stream.of(host.text("getName")),
            host.list("findAliases").stream().map(alias -> alias.raw().toString()))
        .collect(toList());
  }

  @Override
  public List<String> filterClasses() {
    return context.list("findFilterDefs").stream()
        .map(filter -> filter.text("getFilterClass"))
        .collect(toList());
  }

  @Override
  public void install(List<Object> filters) {
    List<ContainerObject> mappings = context.list("findFilterMaps");
    mappings.forEach(mapping -> context.call("removeFilterMap", mapping));
    ContainerObject first = define(FILTER_NAMES.get(0), filters.get(0));
    first.call("addURLPattern", "/*");
    mappings.add(0, first);
    ContainerObject last = define(FILTER_NAMES.get(1), filters.get(1));
    last.call("addServletName", "*");
    mappings.add(last);
    mappings.forEach(mapping -> context.call("addFilterMap", mapping));
  }

  private ContainerObject define(String name, Object filter) {
    // Tomcat 7 has these classes in another package.
    String descriptors = context.elementOf("findFilterDefs").getPackageName() + ".";
    ContainerObject definition = context.create(descriptors + "FilterDef");
    definition.call("setFilterName", name);
    definition.call("setFilterClass", filter.getClass().getName());
    definition.call("setFilter", filter);
    definition.call("setAsyncSupported", "true");
    context.call("addFilterDef", definition);
    ContainerObject mapping = context.create(descriptors + "FilterMap");
    mapping.call("setFilterName", name);
    DISPATCHERS.forEach(dispatcher -> mapping.call("setDispatcher", dispatcher));
    return mapping;
  }
}
