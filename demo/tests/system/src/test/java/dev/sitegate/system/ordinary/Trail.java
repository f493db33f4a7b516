package dev.sitegate.system.ordinary;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;

/** A filter that notes where it ran, and the path that it saw there. */
public final class Trail implements Filter {
  private String name;

  @Override
  public void init(FilterConfig config) {
    name = config.getFilterName();
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest http = (HttpServletRequest) request;
    request.setAttribute(
        "trail",
        Objects.toString(request.getAttribute("trail"), "")
            + "[%s %s %s %s]"
                .formatted(
                    name,
                    request.getDispatcherType(),
                    http.getContextPath(),
                    http.getRequestURI()));
    // As Spring Security does, it finds its path by cutting the context path off the URI.
    if (name.equals("coded") && http.getRequestURI().equals(http.getContextPath() + "/do/coded")) {
      ((HttpServletResponse) response).sendRedirect(http.getContextPath() + "/login");
    } else {
      chain.doFilter(request, response);
    }
  }
}
