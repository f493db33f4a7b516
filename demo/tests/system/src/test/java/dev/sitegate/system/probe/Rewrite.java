package dev.sitegate.system.probe;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;

/** A filter that gives a request the path in a header by wrapping it, as some URL rewriters do. */
public final class Rewrite implements Filter {
  public static final String HEADER = "X-Rewrite";

  @Override
  public void init(FilterConfig config) {}

  @Override
  public void destroy() {}

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest http = (HttpServletRequest) request;
    String path = http.getHeader(HEADER);
    chain.doFilter(
        path == null
            ? request
            : new HttpServletRequestWrapper(http) {
              @Override
              public String getServletPath() {
                return path;
              }
            },
        response);
  }
}
