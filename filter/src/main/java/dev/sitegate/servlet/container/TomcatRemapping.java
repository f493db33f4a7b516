package dev.sitegate.servlet.container;

import dev.sitegate.gate.Paths;
import dev.sitegate.servlet.mount.MountedPath;
import dev.sitegate.servlet.mount.Remapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.tomcat.util.http.RequestUtil;

/**
 * A request that {@link TomcatValve} has mapped anew. Tomcat lets a valve replace the request and
 * the response that it hands to the application, so listeners and login pages get our wrappers too.
 */
final class TomcatRemapping implements Remapping {
  private final Request request;
  private final Response response;
  private final MountedPath mounted;
  private final HttpServletRequest ownRequest;
  private final HttpServletResponse ownResponse;
  private final String containersContextPath;
  private final String spelledContextPath;

  TomcatRemapping(Request request, Response response, MountedPath mounted) {
    this.request = request;
    this.response = response;
    this.mounted = mounted;
    this.ownRequest = request.getRequest();
    this.ownResponse = response.getResponse();
    this.containersContextPath = request.getContextPath();
    this.spelledContextPath = spelled(request.getRequestURI(), mounted.contextPath());
  }

  /** The shortest beginning of the URI that means the context path. */
  private static String spelled(String written, String contextPath) {
    if (Paths.isWithin(written, contextPath)) {
      return contextPath;
    }
    // Two slashes at the start of a link would make it lead to another host.
    String uri = written.replaceFirst("^/+", "/") + "/";
    String wanted = Paths.contextPath(contextPath);
    for (int end = uri.indexOf('/', 1); end > 0; end = uri.indexOf('/', end + 1)) {
      String start = uri.substring(0, end);
      if (wanted.equals(RequestUtil.normalize(Paths.contextPath(start.replaceAll(";[^/]*", ""))))) {
        return start;
      }
    }
    return contextPath;
  }

  @Override
  public String containersContextPath() {
    return containersContextPath;
  }

  @Override
  public String spelledContextPath() {
    return spelledContextPath;
  }

  @Override
  public boolean handsOutWrappers() {
    return true;
  }

  @Override
  public void wrapAnew() {
    response.setResponse(mounted.wrap(ownResponse, ownRequest));
    request.setRequest(mounted.wrap(ownRequest, response.getResponse()));
  }
}
