package dev.sitegate.agent.advice;

import java.util.stream.Stream;

/** Jetty 12, in each of its Servlet environments. */
final class JettyAdvice {
  private JettyAdvice() {}

  static Stream<Advised> all() {
    return Stream.of("ee8", "ee9", "ee10", "ee11")
        .map(environment -> "org.eclipse.jetty." + environment + ".servlet.")
        .flatMap(
            servlet ->
                Stream.of(
                    new Advised(
                        servlet + "ServletContextHandler",
                        "startContext",
                        WebappAdvice.Starting.class),
                    new Advised(
                        servlet + "ServletHandler",
                        "initialize",
                        WebappAdvice.FiltersDeclared.class),
                    new Advised(
                        servlet + "ServletHandler", "initialize", WebappAdvice.Started.class)));
  }
}
