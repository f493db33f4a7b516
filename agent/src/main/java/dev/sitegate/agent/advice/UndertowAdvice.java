package dev.sitegate.agent.advice;

import java.util.stream.Stream;

/** Undertow, also within WildFly. */
final class UndertowAdvice {
  private static final String MANAGER = "io.undertow.servlet.core.DeploymentManagerImpl";

  private UndertowAdvice() {}

  static Stream<Advised> all() {
    return Stream.of(
        new Advised(MANAGER, "deploy", WebappAdvice.Starting.class),
        new Advised(MANAGER, "start", WebappAdvice.FiltersDeclared.class),
        new Advised(MANAGER, "start", WebappAdvice.Started.class));
  }
}
