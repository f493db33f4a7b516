package dev.sitegate.agent.advice;

import dev.sitegate.agent.hook.Hooks;
import net.bytebuddy.asm.Advice;

/**
 * Advice for the four steps of a webapp's life. Each container's adapter puts it on the methods in
 * which its container takes those steps.
 */
public final class WebappAdvice {
  private WebappAdvice() {}

  /** It has its class loader, and none of its code has run. */
  public static final class Starting {
    @Advice.OnMethodEnter
    static void enter(@Advice.This Object webapp) {
      Hooks.webappStarting(webapp);
    }
  }

  /** Its filters are all declared, and none has started. */
  public static final class FiltersDeclared {
    @Advice.OnMethodEnter
    static void enter(@Advice.This Object webapp) {
      Hooks.filtersDeclared(webapp);
    }
  }

  /** Its code has run for the last time, and it still has its class loader. */
  public static final class Stopped {
    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(@Advice.This Object webapp) {
      Hooks.webappStopped(webapp);
    }
  }

  public static final class Started {
    @Advice.OnMethodExit
    static void exit(@Advice.This Object webapp) {
      Hooks.webappStarted(webapp);
    }
  }
}
