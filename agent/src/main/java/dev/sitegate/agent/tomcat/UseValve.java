package dev.sitegate.agent.tomcat;

import dev.sitegate.agent.mount.ContextUse;
import dev.sitegate.servlet.http.Dispatch;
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
      // By the time that the client is back, its request finds no context, and starts one.
      Dispatch.askAgain(request, response, request.getRequestURI());
      return;
    }
    try {
      getNext().invoke(request, response);
    } finally {
      use.leave();
    }
  }
}
