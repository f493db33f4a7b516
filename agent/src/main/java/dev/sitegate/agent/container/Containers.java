package dev.sitegate.agent.container;

import static java.util.stream.Collectors.toList;

import dev.sitegate.agent.advice.Advised;
import dev.sitegate.agent.container.jetty.JettyAdapter;
import dev.sitegate.agent.container.tomcat.TomcatAdapter;
import dev.sitegate.agent.container.undertow.UndertowAdapter;
import dev.sitegate.settings.schema.Injection;
import java.util.List;
import java.util.stream.Stream;

/** The registry of the containers that the agent supports. Immutable. */
public final class Containers {
  private final List<ContainerAdapter> adapters;

  Containers(ContainerAdapter... adapters) {
    this.adapters = List.of(adapters);
  }

  public static Containers supported() {
    return new Containers(new TomcatAdapter(), new JettyAdapter(), new UndertowAdapter());
  }

  public List<ContainerAdapter> all() {
    return adapters;
  }

  /**
   * Finds the container that an object belongs to, by its class or a superclass.
   *
   * @throws IllegalStateException if it belongs to none, which stops the webapp that was starting
   */
  public ContainerAdapter of(Object subject) {
    for (Class<?> type = subject.getClass(); type != null; type = type.getSuperclass()) {
      for (ContainerAdapter adapter : adapters) {
        if (startsWithAny(type.getName(), adapter.packages())) {
          return adapter;
        }
      }
    }
    throw new IllegalStateException(
        "Sitegate cannot gate a webapp of "
            + subject.getClass().getName()
            + ", which is no class of "
            + names()
            + ". Run it without the agent, and add the filters to its web.xml instead");
  }

  /** Wraps the container's own object for a webapp, or fails as {@link #of} does. */
  ContainerWebapp webapp(Object subject) {
    return of(subject).webapp(subject);
  }

  /** The advice of all containers that is woven from the start. */
  public Stream<Advised> advice() {
    return adapters.stream().flatMap(ContainerAdapter::advice);
  }

  /** The advice of all containers that is needed once a key is bound in this way. */
  public Stream<Advised> adviceFor(Injection.Via via) {
    Stream<Advised> async = adapters.stream().flatMap(ContainerAdapter::asyncAdvice);
    return via == Injection.Via.JNDI || via == Injection.Via.DATASOURCE
        ? Stream.concat(async, adapters.stream().flatMap(ContainerAdapter::namingAdvice))
        : async;
  }

  public boolean isContainersClass(String className) {
    return adapters.stream().anyMatch(adapter -> startsWithAny(className, adapter.packages()));
  }

  /** Whether a system property or an init parameter configures a container, and no application. */
  public boolean isContainersKey(String key) {
    return adapters.stream().anyMatch(adapter -> startsWithAny(key, adapter.keyPrefixes()));
  }

  /** Whether this is a class in which a container looks up what {@code @Resource} names. */
  public boolean injectsResources(String className) {
    return adapters.stream().anyMatch(adapter -> adapter.injectsResources(className));
  }

  /** All of them for a message, as "Tomcat, Jetty or Undertow". */
  public String names() {
    return namesOf(adapters.stream());
  }

  /** The same for those in which WARs can be mounted. */
  public String namesThatMount() {
    return namesOf(adapters.stream().filter(adapter -> adapter.mounting() != null));
  }

  private static String namesOf(Stream<ContainerAdapter> some) {
    List<String> names = some.map(ContainerAdapter::name).collect(toList());
    int last = names.size() - 1;
    return last < 1
        ? String.join("", names)
        : String.join(", ", names.subList(0, last)) + " or " + names.get(last);
  }

  private static boolean startsWithAny(String text, List<String> prefixes) {
    return prefixes.stream().anyMatch(text::startsWith);
  }
}
