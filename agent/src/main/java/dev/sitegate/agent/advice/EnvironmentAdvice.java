package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import dev.sitegate.agent.hook.Hooks;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * Advice for {@code System.getenv}, of one variable and of all. That for {@code setProperties}
 * comes with them, so that {@code System} is woven only once.
 */
final class EnvironmentAdvice {
  private EnvironmentAdvice() {}

  static Stream<Advised> all() {
    return Stream.of(
        new Advised("java.lang.System", named("getenv").and(takesArguments(1)), Variable.class),
        new Advised("java.lang.System", "getenv", Whole.class),
        new Advised("java.lang.System", named("setProperties"), Replacement.class));
  }

  static final class Variable {
    @Advice.OnMethodExit
    static void exit(
        @Advice.Argument(0) String name, @Advice.Return(readOnly = false) @Nullable String value) {
      value = Hooks.variable(name, value);
    }
  }

  static final class Replacement {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(0) @Nullable Properties properties) {
      Hooks.replacingSystemProperties(properties);
    }
  }

  static final class Whole {
    @Advice.OnMethodExit
    static void exit(@Advice.Return(readOnly = false) Map<String, String> variables) {
      variables = Hooks.variables(variables);
    }
  }
}
