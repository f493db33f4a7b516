package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import dev.sitegate.agent.hook.Hooks;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;

/** Any container's servlets, so that those of one which the agent cannot gate do not start. */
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
    Hooks.event(Hooks.SERVLET_STARTING, config);
  }
}
