package dev.sitegate.agent.container.undertow;

import static net.bytebuddy.matcher.ElementMatchers.named;

import dev.sitegate.agent.advice.Advised;
import dev.sitegate.agent.hook.Hooks;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.bytecode.assign.Assigner;

/**
 * Advice that lets the agent fill a {@code @Resource} in WildFly. WildFly prepares each one as it
 * deploys, which may be before the store has told of a binding, so this is woven from the start.
 */
final class WildFlyAdvice {
  private WildFlyAdvice() {}

  static Advised resources() {
    return new Advised(
        "org.jboss.as.naming.deployment.ContextNames$BindInfo",
        named("setupLookupInjection"),
        WildFlyAdvice.class);
  }

  @Advice.OnMethodEnter
  static void enter(
      @Advice.This Object name,
      @Advice.Argument(value = 1, readOnly = false, typing = Assigner.Typing.DYNAMIC)
          Object target) {
    target = Hooks.resourceTarget(name, target);
  }
}
