package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;

import dev.sitegate.agent.hook.Hooks;
import dev.sitegate.settings.schema.Injection;
import java.util.Properties;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;

/**
 * The advice that belongs to no one container, grouped by when it is needed. Weaving slows
 * start-up, so each advice is applied only when it is first needed.
 */
public final class AdviceGroups {
  private AdviceGroups() {}

  /** Needed from the start, to notice Spring Boot and the servlets of an unknown container. */
  public static Stream<Advised> atStart() {
    return Stream.concat(ServletAdvice.all(), SpringBootAdvice.all());
  }

  /** Needed once a key is bound in this way, to answer the JDK's reads of it. */
  public static Stream<Advised> forReads(Injection.Via via) {
    switch (via) {
      case ENV:
        return EnvironmentAdvice.all();
      case SYSTEM_PROPERTY:
        return Stream.concat(PropertiesAdvice.all(), EnvironmentAdvice.all());
      case BUNDLE:
        return BundleAdvice.all();
      case JNDI:
      case DATASOURCE:
        return JndiAdvice.all();
      case INIT_PARAM:
        return Stream.empty();
      default:
        return PropertiesAdvice.all();
    }
  }

  /** Needed once a site has a context of its own, to keep system properties and MBeans apart. */
  public static Stream<Advised> forOwnContexts() {
    return Stream.of(PropertiesAdvice.all(), EnvironmentAdvice.all(), JmxAdvice.all())
        .flatMap(all -> all);
  }

  /** Needed once the agent itself runs such a context, from a mounted WAR. */
  public static Stream<Advised> forMountedContexts(boolean withHomes) {
    return Stream.of(
            forOwnContexts(),
            ClashAdvice.all(),
            FileUseAdvice.all(),
            JasperAdvice.all(),
            withHomes ? HomeAdvice.all() : Stream.<Advised>empty())
        .flatMap(all -> all);
  }

  /** Advice for a small class of the JDK's, to warm the weaver up with. It is never run. */
  public static Advised trial() {
    return new Advised(Object.class.getName(), named("equals"), Trial.class);
  }

  /** Uses the bindings that most advice does, so that Byte Buddy loads its classes for them. */
  static final class Trial {
    @Advice.OnMethodExit
    static void exit(
        @Advice.This Object self,
        @Advice.Argument(0) Object other,
        @Advice.Return(readOnly = false) boolean same) {
      same = Hooks.hasProperty((Properties) self, other, same);
    }
  }
}
