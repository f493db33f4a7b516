package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.takesNoArguments;

import dev.sitegate.settings.schema.Injection;
import java.util.stream.Stream;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.matcher.ElementMatcher;

/** A method of a class, and the advice that it gets. */
public final class Advised {
  public final String className;
  public final ElementMatcher<? super MethodDescription> method;
  public final Class<?> advice;

  /** Whether some supported version of the class lacks the method. */
  public final boolean optional;

  Advised(String className, ElementMatcher<? super MethodDescription> method, Class<?> advice) {
    this(className, method, advice, false);
  }

  private Advised(
      String className,
      ElementMatcher<? super MethodDescription> method,
      Class<?> advice,
      boolean optional) {
    this.optional = optional;
    this.className = className;
    this.method = method;
    this.advice = advice;
  }

  /** For a method without parameters. */
  Advised(String className, String method, Class<?> advice) {
    this(className, named(method).and(takesNoArguments()), advice);
  }

  Advised ifPresent() {
    return new Advised(className, method, advice, true);
  }

  /**
   * What follows each container's webapps through their start. Init parameters are among it, since
   * a container's class could be half loaded just when a binding comes to need it.
   */
  public static Stream<Advised> inContainers() {
    return Stream.of(
            TomcatAdvice.all(),
            JettyAdvice.all(),
            UndertowAdvice.all(),
            WildFlyAdvice.all(),
            ServletAdvice.all(),
            SpringBootAdvice.all())
        .flatMap(all -> all);
  }

  /** What keeps apart the system properties and MBeans of sites with contexts of their own. */
  public static Stream<Advised> forOwnContexts() {
    return Stream.of(PropertiesAdvice.all(), EnvironmentAdvice.all(), JmxAdvice.all())
        .flatMap(all -> all);
  }

  /** What gives a request's other threads its site, once any key is bound. */
  public static Stream<Advised> forAsyncWork() {
    return AsyncAdvice.all();
  }

  /**
   * What the sites' own contexts need that the agent itself runs. Each class takes its advice only
   * once, so that for files comes all together.
   */
  public static Stream<Advised> forMountedContexts(boolean withHomes) {
    return Stream.of(
            forOwnContexts(),
            ClashAdvice.all(),
            FileUseAdvice.all(),
            JasperAdvice.all(),
            withHomes ? HomeAdvice.all() : Stream.<Advised>empty())
        .flatMap(all -> all);
  }

  /** Advice for a small class that every JVM has, to warm the weaver up with. */
  public static Advised trial() {
    return new Advised(Object.class.getName(), named("equals"), PropertiesAdvice.Presence.class);
  }

  /**
   * What lets the agent answer the JDK's reads of one kind. Each costs time, so it waits for its
   * use.
   */
  public static Stream<Advised> inJdk(Injection.Via via) {
    switch (via) {
      case ENV:
        return EnvironmentAdvice.all();
      case SYSTEM_PROPERTY:
        return Stream.concat(PropertiesAdvice.all(), EnvironmentAdvice.all());
      case BUNDLE:
        return BundleAdvice.all();
      case JNDI:
      case DATASOURCE:
        return Stream.concat(JndiAdvice.all(), TomcatAdvice.resources());
      default:
        return via == Injection.Via.INIT_PARAM ? Stream.empty() : PropertiesAdvice.all();
    }
  }
}
