package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import dev.sitegate.agent.hook.Hooks;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;

/**
 * Advice for the start of any servlet. It keeps those of a container that the agent cannot gate
 * from starting.
 */
final class ServletAdvice {
  private ServletAdvice() {}

  static Stream<Advised> all() {
    return Stream.of("javax", "jakarta")
        .map(
            api ->
                new Advised(
                    api + ".servlet.GenericServlet",
                    named("init").and(takesArguments(1)),
                    ServletAdvice.class));
  }

  @Advice.OnMethodEnter
  static void enter(@Advice.Argument(0) Object config) {
    Hooks.servletStarting(config);
  }
}
