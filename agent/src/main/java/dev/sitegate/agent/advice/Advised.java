package dev.sitegate.agent.advice;

import static java.util.stream.Collectors.toList;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.takesNoArguments;

import java.util.List;
import java.util.stream.Stream;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.matcher.ElementMatcher;

/** A method of a class, and the advice that it gets. */
public final class Advised {
  public final String className;
  public final ElementMatcher<? super MethodDescription> method;
  public final Class<?> advice;

  Advised(String className, ElementMatcher<? super MethodDescription> method, Class<?> advice) {
    this.className = className;
    this.method = method;
    this.advice = advice;
  }

  /** For a method without parameters. */
  Advised(String className, String method, Class<?> advice) {
    this(className, named(method).and(takesNoArguments()), advice);
  }

  /** What follows each container's webapps through their start. */
  public static List<Advised> inContainers() {
    return Stream.of(
            TomcatAdvice.all(), JettyAdvice.all(), UndertowAdvice.all(), ServletAdvice.all())
        .flatMap(all -> all)
        .collect(toList());
  }

  /** What lets the agent answer the reading of a key. */
  public static List<Advised> inReads() {
    return Stream.of(
            PropertiesAdvice.all(),
            EnvironmentAdvice.all(),
            BundleAdvice.all(),
            JndiAdvice.all(),
            InitParamAdvice.all())
        .flatMap(all -> all)
        .collect(toList());
  }
}
