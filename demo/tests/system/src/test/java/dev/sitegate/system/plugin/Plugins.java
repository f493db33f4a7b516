package dev.sitegate.system.plugin;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.annotation.HandlesTypes;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;

/** Classes that only a scan of their jars can find. Each goes into a jar of its own. */
public final class Plugins {
  private Plugins() {}

  public interface Plugin {}

  public static final class First implements Plugin {}

  public static final class Second implements Plugin {}

  @HandlesTypes(Plugin.class)
  public static final class Finder implements ServletContainerInitializer {
    @Override
    public void onStartup(Set<Class<?>> found, ServletContext context) {
      context.setInitParameter(
          "plugins",
          found.stream()
              .map(type -> type.getName().replaceFirst(".*\\$", ""))
              .sorted()
              .toList()
              .toString());
    }
  }

  @WebFilter("/staff/*")
  public static final class Guard implements Filter {
    @Override
    public void init(FilterConfig config) {}

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
        throws IOException {
      ((HttpServletResponse) response).sendError(403);
    }

    @Override
    public void destroy() {}
  }
}
