package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;

import dev.sitegate.agent.hook.Hooks;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import org.jspecify.annotations.Nullable;

/** Advice for the two ways in which code gets at the JVM's MBean servers. */
final class JmxAdvice {
  private JmxAdvice() {}

  static Stream<Advised> all() {
    return Stream.of(
        new Advised(
            "java.lang.management.ManagementFactory", "getPlatformMBeanServer", JmxAdvice.class),
        new Advised(
            "javax.management.MBeanServerFactory", named("findMBeanServer"), JmxAdvice.class));
  }

  @Advice.OnMethodExit
  static void exit(
      @Advice.Return(readOnly = false, typing = Assigner.Typing.DYNAMIC) @Nullable Object found) {
    found = Hooks.mbeanServers(found);
  }
}
