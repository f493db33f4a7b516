package dev.sitegate.system.probe;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServlet;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.ListResourceBundle;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Properties;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import javax.naming.Context;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;

/**
 * Legacy code: it reads its configuration in every old way. As a filter and a listener, also at
 * start-up.
 */
public final class Reads implements Filter, ServletContextListener {
  private static final Properties FILE = new Properties();
  private static volatile String atStartUp;
  private static volatile FilterConfig filter;
  private static volatile Integer resource;

  /** The container injects it. */
  private Integer size;

  /** The application's texts. */
  public static final class Texts extends ListResourceBundle {
    @Override
    protected Object[][] getContents() {
      return new Object[][] {{"legacy.bundle", "own"}, {"unbound", "own"}};
    }
  }

  @Override
  public void contextInitialized(ServletContextEvent event) {
    FILE.putAll(Map.of("legacy.property", "own", "unbound", "own"));
    atStartUp = System.getProperty("legacy.start", "own");
    if (atStartUp.equals("fail")) {
      throw new IllegalStateException("Told to fail");
    }
    while (System.getProperty("legacy.start", "").equals("hang")) {
      LockSupport.parkNanos(20_000_000);
    }
  }

  @Override
  public void contextDestroyed(ServletContextEvent event) {}

  @Override
  public void init(FilterConfig config) {
    filter = config;
    resource = size;
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    chain.doFilter(request, response);
  }

  @Override
  public void destroy() {}

  /** Reads {@code way:key}. */
  static Object read(String wayAndKey, HttpServlet servlet) {
    String[] parts = wayAndKey.split(":", 2);
    String key = parts[parts.length - 1];
    try {
      return switch (parts[0]) {
        case "start" -> atStartUp;
        case "system" -> System.getProperty(key, "own");
        case "integer" -> Integer.getInteger(key, -1);
        case "pool" -> onAnotherThread(key);
        case "env" -> System.getenv(key);
        case "envs" -> System.getenv().get(key);
        case "listed" -> System.getenv().keySet().stream().anyMatch(key::equals);
        case "property" -> FILE.getProperty(key);
        case "bundle" -> ResourceBundle.getBundle(Texts.class.getName()).getString(key);
        case "context" -> servlet.getServletContext().getInitParameter(key);
        case "servlet" -> servlet.getInitParameter(key);
        case "filter" -> filter.getInitParameter(key);
        case "jndi" -> typed(new InitialContext().lookup("java:comp/env/" + key));
        case "subcontext" ->
            typed(((Context) new InitialContext().lookup("java:comp/env")).lookup(key));
        case "copies" -> copies(key.startsWith("legacy.s") ? System.getProperties() : FILE, key);
        case "bundle-keys" ->
            Collections.list(ResourceBundle.getBundle(Texts.class.getName()).getKeys())
                .contains(key);
        case "param-names" ->
            Stream.of(
                    servlet.getServletContext().getInitParameterNames(),
                    servlet.getInitParameterNames(),
                    filter.getInitParameterNames())
                .allMatch(names -> Collections.list(names).contains(key));
        case "catalog" -> catalog((DataSource) new InitialContext().lookup(key));
        case "resource" -> resource;
        case "spring" -> SpringPlaceholders.resolve(key, FILE);
        default -> throw new IllegalArgumentException(wayAndKey);
      };
    } catch (NamingException
        | MissingResourceException
        | InterruptedException
        | ExecutionException e) {
      return e.getClass().getSimpleName();
    }
  }

  /** The distinct values that a key has in the copies that each way of listing makes. */
  private static Set<Object> copies(Properties source, String key) {
    Map<Object, Object> byAction = new HashMap<>();
    source.forEach(byAction::put);
    Properties all = new Properties();
    all.putAll(source);
    Set<Object> found =
        new HashSet<>(
            Arrays.asList(
                byAction.get(key), new HashMap<>(all).get(key), new HashMap<>(source).get(key)));
    for (Collection<?> names :
        List.of(
            source.stringPropertyNames(),
            source.keySet(),
            Collections.list(source.propertyNames()),
            Collections.list(source.keys()))) {
      found.add(names.contains(key) ? source.getProperty(key) : null);
    }
    found.add(
        source.size() == byAction.size() && source.values().containsAll(byAction.values())
            ? byAction.get(key)
            : "miscounted");
    return found;
  }

  private static String catalog(DataSource source) {
    try (Connection connection = source.getConnection()) {
      return connection.getCatalog();
    } catch (SQLException e) {
      return e.getMessage();
    }
  }

  private static String typed(Object entry) {
    return entry.getClass().getSimpleName() + " " + entry;
  }

  /** Like a shared pool's, the thread does not have the webapp's class loader. */
  private static String onAnotherThread(String key)
      throws InterruptedException, ExecutionException {
    FutureTask<String> task = new FutureTask<>(() -> System.getProperty(key, "own"));
    Thread thread = new Thread(task);
    thread.setContextClassLoader(ClassLoader.getSystemClassLoader());
    thread.start();
    return task.get();
  }
}
