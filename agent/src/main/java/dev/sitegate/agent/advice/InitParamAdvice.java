package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;

import dev.sitegate.agent.hook.Hooks;
import java.util.Enumeration;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Advice that adds the bound keys to the init parameters of contexts, servlets and filters. */
public final class InitParamAdvice {
  private InitParamAdvice() {}

  /** For a container's classes that hold them. */
  public static Stream<Advised> in(String... holders) {
    return Stream.of(holders)
        .flatMap(
            holder ->
                Stream.of(
                    new Advised(holder, named("getInitParameter"), Value.class),
                    new Advised(holder, "getInitParameterNames", Names.class)));
  }

  static final class Value {
    @Advice.OnMethodExit
    static void exit(
        @Advice.Argument(0) String name, @Advice.Return(readOnly = false) @Nullable String value) {
      value = Hooks.initParameter(name, value);
    }
  }

  static final class Names {
    @Advice.OnMethodExit
    static void exit(@Advice.Return(readOnly = false) @Nullable Enumeration<String> names) {
      names = Hooks.initParameterNames(names);
    }
  }
}
