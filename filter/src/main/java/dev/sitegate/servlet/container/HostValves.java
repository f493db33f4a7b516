package dev.sitegate.servlet.container;

import static java.util.stream.Collectors.toList;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.catalina.Container;
import org.apache.catalina.Pipeline;
import org.apache.catalina.Valve;
import org.apache.catalina.core.StandardPipeline;

/**
 * Places a valve of ours among those of a Tomcat host. It comes after the host's own, which may
 * correct a request's address or rewrite its path, but before those that work with its session.
 */
public final class HostValves {
  /** These need the context and the session that our valves pick. */
  private static final Pattern SESSION_VALVE =
      Pattern.compile(
          "org\\.apache\\.catalina\\..*\\.(LoadBalancerDraining|Persistent|CrawlerSessionManager|JvmRouteBinder)Valve");

  private HostValves() {}

  /**
   * Requests go down the pipeline with no lock, so the valve must know its next before it is linked
   * in. The lock here only keeps two webapps from changing the pipeline at once.
   */
  public static void add(Container host, Valve valve) throws ReflectiveOperationException {
    Pipeline pipeline = host.getPipeline();
    synchronized (pipeline) {
      List<Valve> order = new ArrayList<>(Arrays.asList(pipeline.getValves()));
      order.remove(pipeline.getBasic());
      List<Valve> late =
          order.stream()
              .filter(other -> worksWithSession(other) || (isHook(other) && !isHook(valve)))
              .collect(toList());
      valve.setNext(pipeline.getBasic());
      if (late.isEmpty()) {
        pipeline.addValve(valve);
        return;
      }
      // Removing those and adding them again would destroy them.
      Field first = StandardPipeline.class.getDeclaredField("first");
      first.setAccessible(true);
      order.removeAll(late);
      order.add(valve);
      order.addAll(late);
      Valve next = pipeline.getBasic();
      for (int i = order.size() - 1; i >= 0; i--) {
        order.get(i).setNext(next);
        next = order.get(i);
      }
      first.set(pipeline, next);
    }
  }

  static void remove(Container host, Valve valve) {
    Pipeline pipeline = host.getPipeline();
    synchronized (pipeline) {
      pipeline.removeValve(valve);
    }
  }

  /** The engine's valves serve other hosts too, so they stay where they are. */
  public static List<String> warnings(Container host) {
    return Arrays.stream(host.getParent().getPipeline().getValves())
        .filter(HostValves::worksWithSession)
        .map(
            valve ->
                "Tomcat's "
                    + valve.getClass().getSimpleName()
                    + " is on the Engine, where it runs before a request has its site's session;"
                    + " move it to the Host or the Context")
        .collect(toList());
  }

  /**
   * A webapp's hook comes after the agent's valve, which picks the webapp. Each has its own loader.
   */
  private static boolean isHook(Valve valve) {
    return valve.getClass().getName().equals(TomcatValve.class.getName());
  }

  private static boolean worksWithSession(Valve valve) {
    return SESSION_VALVE.matcher(valve.getClass().getName()).matches();
  }
}
