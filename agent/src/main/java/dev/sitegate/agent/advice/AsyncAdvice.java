package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import dev.sitegate.agent.hook.Hooks;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Advice that lets the work given to {@code AsyncContext.start} keep its request's site. */
public final class AsyncAdvice {
  private AsyncAdvice() {}

  /** For a container's classes that implement {@code AsyncContext}. */
  public static Stream<Advised> in(String... asyncContexts) {
    return Stream.of(asyncContexts)
        .map(
            name ->
                new Advised(
                    name, named("start").and(takesArguments(Runnable.class)), AsyncAdvice.class));
  }

  @Advice.OnMethodEnter
  static void enter(@Advice.Argument(value = 0, readOnly = false) @Nullable Runnable work) {
    work = Hooks.asyncWork(work);
  }
}
