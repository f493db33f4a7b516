package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.isStatic;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.not;

import dev.sitegate.agent.hook.Hooks;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;

/**
 * Advice for the start of a Spring Boot application, which reads its configuration long before it
 * starts its container.
 */
final class SpringBootAdvice {
  private SpringBootAdvice() {}

  static Stream<Advised> all() {
    return Stream.of(
        new Advised(
            "org.springframework.boot.SpringApplication",
            named("run").and(not(isStatic())),
            SpringBootAdvice.class));
  }

  @Advice.OnMethodEnter
  static void enter() {
    Hooks.applicationStarting();
  }

  @Advice.OnMethodExit
  static void exit(@Advice.This Object application) {
    Hooks.applicationStarted(application);
  }
}
