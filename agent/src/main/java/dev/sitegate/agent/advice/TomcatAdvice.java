package dev.sitegate.agent.advice;

import dev.sitegate.agent.hook.Hooks;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;

/** Tomcat, whose host and service also tell when contexts can be added. */
final class TomcatAdvice {
  private static final String CORE = "org.apache.catalina.core.";

  private TomcatAdvice() {}

  static Stream<Advised> all() {
    return Stream.of(
        new Advised(CORE + "StandardContext", "mergeParameters", WebappAdvice.Starting.class),
        new Advised(CORE + "StandardContext", "filterStart", WebappAdvice.FiltersDeclared.class),
        new Advised(CORE + "StandardContext", "startInternal", WebappAdvice.Started.class),
        new Advised(CORE + "StandardHost", "startInternal", HostStarted.class),
        new Advised(CORE + "StandardService", "startInternal", ServiceStarted.class));
  }

  static final class HostStarted {
    @Advice.OnMethodExit
    static void exit(@Advice.This Object host) {
      Hooks.event(Hooks.HOST_STARTED, host);
    }
  }

  static final class ServiceStarted {
    @Advice.OnMethodExit
    static void exit(@Advice.This Object service) {
      Hooks.event(Hooks.SERVICE_STARTED, service);
    }
  }
}
