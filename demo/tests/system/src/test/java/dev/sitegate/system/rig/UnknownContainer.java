package dev.sitegate.system.rig;

import dev.sitegate.system.probe.Probe;
import jakarta.servlet.ServletConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.lang.reflect.Proxy;
import java.util.Map;

/** The least that a container does: it starts a servlet in a context. */
public final class UnknownContainer {
  private UnknownContainer() {}

  private static <T> T fake(Class<T> type, Map<String, Object> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> answers.get(method.getName())));
  }

  public static void main(String[] arguments) throws ServletException {
    new Probe()
        .init(
            fake(
                ServletConfig.class,
                Map.of(
                    "getServletContext",
                    fake(
                        ServletContext.class,
                        Map.of("getContextPath", "/app", "getServerInfo", "Homemade/1.0")))));
    System.out.println("serving");
  }
}
