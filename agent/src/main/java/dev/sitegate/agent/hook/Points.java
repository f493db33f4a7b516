package dev.sitegate.agent.hook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where the hooks go. The names of the events and points are those that their handlers switch on.
 */
public final class Points {
  public static final String PROPERTIES = "properties";
  public static final String ENV = "env";
  public static final String WHOLE_ENV = "whole env";
  public static final String BUNDLE = "bundle";
  public static final String INIT_PARAM = "init-param";
  public static final String JNDI = "jndi";

  /** A webapp has its class loader, and none of its code has run. */
  public static final String STARTING = "starting";

  /** Its filters are all declared, and none has started. */
  public static final String FILTERS = "filters";

  public static final String STARTED = "started";
  public static final String HOST_STARTED = "host started";
  public static final String SERVICE_STARTED = "service started";

  /** Any container's servlet is being initialised. */
  public static final String SERVLET = "servlet";

  private static final String BY_NAME = "(Ljava/lang/String;)";
  private static final String BY_OBJECT = "(Ljava/lang/Object;";

  final Map<String, List<Point>> byClass = new HashMap<>();

  /** The container that a class gives away, early in its start. */
  final Map<String, String> containers =
      Map.of(
          "org/apache/catalina/core/StandardServer", "Tomcat",
          "org/eclipse/jetty/server/Server", "Jetty",
          "io/undertow/servlet/core/DeploymentManagerImpl", "Undertow");

  Points(boolean reads) {
    addContainers();
    if (reads) {
      addReads();
    }
  }

  private void addContainers() {
    add(
        "org/apache/catalina/core/StandardContext",
        Point.onEntry("mergeParameters()", STARTING),
        Point.onEntry("filterStart()", FILTERS),
        Point.onExit("startInternal()", STARTED));
    add("org/apache/catalina/core/StandardHost", Point.onExit("startInternal()", HOST_STARTED));
    add(
        "org/apache/catalina/core/StandardService",
        Point.onExit("startInternal()", SERVICE_STARTED));
    add(
        "io/undertow/servlet/core/DeploymentManagerImpl",
        Point.onEntry("deploy()", STARTING),
        Point.onEntry("start()", FILTERS),
        Point.onExit("start()", STARTED));
    for (String environment : List.of("ee8", "ee9", "ee10", "ee11")) {
      add(
          "org/eclipse/jetty/" + environment + "/servlet/ServletContextHandler",
          Point.onEntry("startContext()", STARTING));
      add(
          "org/eclipse/jetty/" + environment + "/servlet/ServletHandler",
          Point.onEntry("initialize()", FILTERS),
          Point.onExit("initialize()", STARTED));
    }
    for (String api : List.of("javax", "jakarta")) {
      add(
          api + "/servlet/GenericServlet",
          Point.onArgument("init(L" + api + "/servlet/ServletConfig;)", SERVLET));
    }
  }

  private void addReads() {
    // System.getProperty, Integer.getInteger and their like all end in these.
    add(
        "java/util/Properties",
        Point.onRead("getProperty" + BY_NAME, PROPERTIES),
        Point.onRead("get" + BY_OBJECT + ")", PROPERTIES),
        Point.onRead("getOrDefault" + BY_OBJECT, PROPERTIES),
        Point.onRead("containsKey" + BY_OBJECT, PROPERTIES));
    add(
        "java/lang/System",
        Point.onRead("getenv" + BY_NAME, ENV),
        Point.onHandOut("getenv()", WHOLE_ENV));
    // After the inner call, because for a missing key getObject throws and never returns.
    add(
        "java/util/ResourceBundle",
        Point.onInnerRead("getObject" + BY_NAME, "handleGetObject", BUNDLE),
        Point.onRead("containsKey" + BY_NAME, BUNDLE));
    add("javax/naming/InitialContext", Point.onHandOut("getURLOrDefaultInitCtx(", JNDI));
    List<String> holders =
        new ArrayList<>(
            List.of(
                "org/apache/catalina/core/ApplicationContext",
                "org/apache/catalina/core/StandardWrapper",
                "org/apache/catalina/core/ApplicationFilterConfig",
                "io/undertow/servlet/spec/ServletContextImpl",
                "io/undertow/servlet/spec/ServletConfigImpl",
                "io/undertow/servlet/spec/FilterConfigImpl"));
    for (String environment : List.of("ee8", "ee9", "ee10", "ee11")) {
      holders.add("org/eclipse/jetty/" + environment + "/servlet/Holder");
      holders.add(
          "org/eclipse/jetty/"
              + environment
              + (environment.length() == 3
                  ? "/nested/ContextHandler$APIContext"
                  : "/servlet/ServletContextHandler$ServletContextApi"));
    }
    holders.forEach(holder -> add(holder, Point.onRead("getInitParameter" + BY_NAME, INIT_PARAM)));
  }

  private void add(String className, Point... points) {
    byClass.put(className, List.of(points));
  }
}
