package dev.sitegate.system.probe;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** A login filter. A stranger says in a header which path is the login page, and gets no other. */
public final class Login implements Filter {
  public static final String HEADER = "X-Login-Page";

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest http = (HttpServletRequest) request;
    String open = http.getHeader(HEADER);
    if (open == null
        || (http.getServletPath().equals(open)
            && http.getRequestURI().equals(http.getContextPath() + open))) {
      chain.doFilter(request, response);
    } else {
      ((HttpServletResponse) response).setStatus(403);
    }
  }
}
