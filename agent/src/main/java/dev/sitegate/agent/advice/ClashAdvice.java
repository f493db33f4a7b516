package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.isConstructor;

import dev.sitegate.agent.hook.Hooks;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;

/** Advice that notices when a port or an MBean's name is taken, perhaps by another site. */
final class ClashAdvice {
  private ClashAdvice() {}

  static Stream<Advised> all() {
    return Stream.of(
        new Advised("java.net.BindException", isConstructor(), Taken.class),
        new Advised(
            "javax.management.InstanceAlreadyExistsException", isConstructor(), Taken.class));
  }

  static final class Taken {
    @Advice.OnMethodExit
    static void exit(@Advice.This Throwable failure) {
      Hooks.taken(failure);
    }
  }
}
