package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import dev.sitegate.agent.hook.Hooks;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import org.jspecify.annotations.Nullable;

/** {@code System.getProperty}, {@code Integer.getInteger} and their like all end in these. */
final class PropertiesAdvice {
  private static final String PROPERTIES = "java.util.Properties";

  private PropertiesAdvice() {}

  static Stream<Advised> all() {
    return Stream.of(
        new Advised(PROPERTIES, named("getProperty").and(takesArguments(1)), Value.class),
        new Advised(PROPERTIES, named("get"), Value.class),
        new Advised(PROPERTIES, named("getOrDefault"), Value.class),
        new Advised(PROPERTIES, named("containsKey"), Presence.class));
  }

  static final class Value {
    @Advice.OnMethodExit
    static void exit(
        @Advice.This Object properties,
        @Advice.Argument(0) Object key,
        @Advice.Return(readOnly = false, typing = Assigner.Typing.DYNAMIC) @Nullable Object value) {
      value = Hooks.read(Hooks.PROPERTIES, properties, key, value);
    }
  }

  static final class Presence {
    @Advice.OnMethodExit
    static void exit(
        @Advice.This Object properties,
        @Advice.Argument(0) Object key,
        @Advice.Return(readOnly = false) boolean present) {
      present = Hooks.has(Hooks.PROPERTIES, properties, key, present);
    }
  }
}
