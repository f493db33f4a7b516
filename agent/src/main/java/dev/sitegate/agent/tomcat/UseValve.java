package dev.sitegate.agent.tomcat;

import dev.sitegate.agent.mount.ContextUse;
import jakarta.servlet.ServletException;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;

/**
 * Counts a context's requests, as the first of its valves, and so ahead of its login and all its
 * filters.
 */
final class UseValve extends ValveBase {
  private final ContextUse use;

  UseValve(ContextUse use) {
    super(true);
    this.use = use;
  }

  @Override
  public void invoke(Request request, Response response) throws IOException, ServletException {
    if (!use.enter()) {
      askAgain(request, response);
      return;
    }
    try {
      getNext().invoke(request, response);
    } finally {
      use.leave();
    }
  }

  /** By the time that the client is back, its request finds no context, and starts one. */
  private static void askAgain(Request request, Response response) {
    String query = request.getQueryString();
    response.setStatus(307);
    response.setHeader(
        "Location",
        request.getRequestURI().replaceFirst("^[/\\\\]+", "/")
            + (query == null ? "" : "?" + query));
  }
}
