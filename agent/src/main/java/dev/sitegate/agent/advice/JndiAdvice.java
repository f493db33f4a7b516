package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;

import dev.sitegate.agent.hook.Hooks;
import java.util.stream.Stream;
import javax.naming.NoInitialContextException;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import org.jspecify.annotations.Nullable;

/**
 * Advice that lets the agent replace the context to which an {@code InitialContext} hands a name.
 */
final class JndiAdvice {
  private JndiAdvice() {}

  static Stream<Advised> all() {
    return Stream.of(
        new Advised(
            "javax.naming.InitialContext", named("getURLOrDefaultInitCtx"), JndiAdvice.class));
  }

  /** Where there is no JNDI at all, as in Spring Boot, the agent may still have an answer. */
  @Advice.OnMethodExit(onThrowable = NoInitialContextException.class)
  static void exit(
      @Advice.Argument(0) Object name,
      @Advice.Return(readOnly = false, typing = Assigner.Typing.DYNAMIC) @Nullable Object context,
      @Advice.Thrown(readOnly = false) @Nullable NoInitialContextException none) {
    context = Hooks.namingContext(name, context, none == null);
    none = context == null ? none : null;
  }
}
