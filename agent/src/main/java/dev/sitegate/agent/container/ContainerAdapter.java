package dev.sitegate.agent.container;

import dev.sitegate.agent.advice.Advised;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the agent knows of one kind of Servlet container. To support another, implement this and
 * add it to {@link Containers#supported}.
 *
 * <p>Adapters are made before the container's main method runs, in a class loader that cannot see
 * the container. So they name its classes as text, and reach its objects by {@link
 * ContainerObject}.
 */
public interface ContainerAdapter {
  /** The container's name in messages. */
  String name();

  /** A class that the container loads early in its start, but after it has set up its logging. */
  String startClass();

  /**
   * The packages of the container's own classes, each ending in a dot. The agent recognises the
   * container's objects by them, and lists no bound init parameters to such classes, which may
   * refuse one that they do not know.
   */
  List<String> packages();

  /**
   * The advice that is woven from the start: {@code WebappAdvice} for each step of a webapp's life,
   * and {@code InitParamAdvice}. The latter cannot wait for a binding, since a container's class
   * could be half loaded just when one comes.
   */
  Stream<Advised> advice();

  /** {@code AsyncAdvice} for the container's classes. It is woven once any key is bound. */
  Stream<Advised> asyncAdvice();

  /**
   * Advice for where the container looks a JNDI name up without an {@code InitialContext}. It is
   * woven once a name is bound.
   */
  default Stream<Advised> namingAdvice() {
    return Stream.empty();
  }

  /** Wraps an object of the container's on which {@code WebappAdvice} has run. */
  ContainerWebapp webapp(Object subject);

  /** How the container's own system properties and init parameters begin. Discovery skips them. */
  List<String> keyPrefixes();

  /** Whether this is the class in which the container looks up what {@code @Resource} names. */
  boolean injectsResources(String className);

  /**
   * Returns what is to receive a {@code @Resource} in place of {@code target}, so that it gets the
   * value of {@code lookup}. Only for a container whose advice calls {@code Hooks.resourceTarget}.
   */
  default Object resourceTarget(Object name, Object target, ResourceLookup lookup) {
    return target;
  }

  /** How the agent mounts WARs in the container, or null if it cannot. */
  default @Nullable WarMounting mounting() {
    return null;
  }
}
