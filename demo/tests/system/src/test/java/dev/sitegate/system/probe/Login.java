package dev.sitegate.system.probe;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** A login filter. A stranger says in a header which path is the login page, and gets no other. */
public class Login implements Filter {
  public static final String HEADER = "X-Login-Page";

  /** Names the kind of dispatch on which a stranger is sent to the probe, by its servlet name. */
  public static final String BY_NAME = "X-Login-By-Name";

  /** It counts only in a webapp whose web.xml lets annotations count. */
  @WebFilter(filterName = "login", value = "/shop/staff/*")
  public static final class Annotated extends Login {}

  @Override
  public void init(FilterConfig config) {}

  @Override
  public void destroy() {}

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest http = (HttpServletRequest) request;
    String open = http.getHeader(HEADER);
    if (request.getDispatcherType().name().equals(http.getHeader(BY_NAME))) {
      request.getServletContext().getNamedDispatcher("probe").forward(request, response);
    } else if (open == null
        || (http.getServletPath().equals(open)
            && http.getRequestURI().equals(http.getContextPath() + open))) {
      chain.doFilter(request, response);
    } else {
      ((HttpServletResponse) response).setStatus(403);
    }
  }
}
