package dev.sitegate.system.apart;

import jakarta.servlet.ServletException;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;

/** Says of a request with a certain header what mod_jk says of all while it drains a node. */
public final class Drained extends ValveBase {
  static final String HEADER = "X-Drained";

  public Drained() {
    super(true);
  }

  @Override
  public void invoke(Request request, Response response) throws IOException, ServletException {
    if (request.getHeader(HEADER) != null) {
      request.setAttribute("JK_LB_ACTIVATION", "DIS");
    }
    getNext().invoke(request, response);
  }
}
