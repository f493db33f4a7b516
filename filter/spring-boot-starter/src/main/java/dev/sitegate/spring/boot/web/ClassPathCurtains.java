package dev.sitegate.spring.boot.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.config.ConfigException;
import dev.sitegate.overrides.SiteFolders;
import dev.sitegate.text.Text;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.web.util.UriUtils;

/**
 * Shows the gate the curtains on the class path as if they lay in WEB-INF, which an executable jar
 * lacks: {@code sitegate/} as {@code /WEB-INF/sitegate/}, and {@code sites/<site>/sitegate/} as
 * that site's own.
 */
final class ClassPathCurtains implements InvocationHandler {
  private static final String CURTAIN = "/WEB-INF/sitegate/";
  private static final Pattern FILE =
      Pattern.compile(".*?/(sites/([^/]+)/)?sitegate/((?:(?!/sitegate/).)+)");

  private final ServletContext context;
  private final NavigableMap<String, Resource> files = new TreeMap<>();

  private ClassPathCurtains(ServletContext context) {
    this.context = context;
  }

  /** The context itself, if the class path has no curtain. */
  static ServletContext over(ServletContext context, ResourcePatternResolver spring) {
    ClassPathCurtains curtains = new ClassPathCurtains(context);
    try {
      curtains.add(spring, "classpath*:sitegate/**", false);
      curtains.add(spring, "classpath*:sites/*/sitegate/**", true);
    } catch (IOException e) {
      throw new ConfigException(
          "The curtains on the class path cannot be listed: " + Text.cause(e));
    }
    return curtains.files.isEmpty()
        ? context
        : (ServletContext)
            Proxy.newProxyInstance(
                ClassPathCurtains.class.getClassLoader(),
                new Class<?>[] {ServletContext.class},
                curtains);
  }

  private void add(ResourcePatternResolver spring, String pattern, boolean ofSites)
      throws IOException {
    for (Resource file : spring.getResources(pattern)) {
      Matcher path = FILE.matcher(UriUtils.decode(file.getURI().toString(), UTF_8));
      if (file.isReadable() && path.matches()) {
        files.putIfAbsent(
            (ofSites ? SiteFolders.SITES + "/" + path.group(2) : "") + CURTAIN + path.group(3),
            file);
      }
    }
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    Object own;
    try {
      own = method.invoke(context, arguments);
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    }
    if (arguments == null || !(arguments[0] instanceof String path)) {
      return own;
    }
    Resource file = own == null ? files.get(path) : null;
    return switch (method.getName()) {
      case "getResource" -> file == null ? own : file.getURL();
      case "getResourceAsStream" -> file == null ? own : file.getInputStream();
      case "getResourcePaths" -> list(path);
      default -> own;
    };
  }

  private Set<String> list(String folder) {
    Set<String> paths =
        new HashSet<>(requireNonNullElse(context.getResourcePaths(folder), Set.of()));
    for (String file : files.subMap(folder, folder + Character.MAX_VALUE).keySet()) {
      int end = file.indexOf('/', folder.length());
      paths.add(end < 0 ? file : file.substring(0, end + 1));
    }
    return paths;
  }
}
