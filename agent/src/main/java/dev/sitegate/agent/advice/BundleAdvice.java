package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;

import dev.sitegate.agent.hook.Hooks;
import java.util.Enumeration;
import java.util.MissingResourceException;
import java.util.Set;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Advice that adds the bound keys and their values to any {@code ResourceBundle}. */
final class BundleAdvice {
  private static final String BUNDLE = "java.util.ResourceBundle";

  private BundleAdvice() {}

  static Stream<Advised> all() {
    return Stream.of(
        new Advised(BUNDLE, named("getObject"), Value.class),
        new Advised(BUNDLE, named("containsKey"), Presence.class),
        new Advised(BUNDLE, "keySet", KeySet.class),
        new Advised("java.util.PropertyResourceBundle", "getKeys", Keys.class),
        new Advised("java.util.ListResourceBundle", "getKeys", Keys.class));
  }

  /** For a key that it lacks a bundle throws, unless the agent has a value. */
  static final class Value {
    @Advice.OnMethodExit(onThrowable = MissingResourceException.class)
    static void exit(
        @Advice.Argument(0) String key,
        @Advice.Return(readOnly = false) @Nullable Object value,
        @Advice.Thrown(readOnly = false) @Nullable MissingResourceException missing) {
      value = Hooks.bundleValue(key, value);
      missing = value == null ? missing : null;
    }
  }

  static final class KeySet {
    @Advice.OnMethodExit
    static void exit(
        @Advice.This Object bundle, @Advice.Return(readOnly = false) @Nullable Set<String> keys) {
      keys = Hooks.bundleKeySet(bundle, keys);
    }
  }

  static final class Keys {
    @Advice.OnMethodExit
    static void exit(
        @Advice.This Object bundle,
        @Advice.Return(readOnly = false) @Nullable Enumeration<String> keys) {
      keys = Hooks.bundleKeys(bundle, keys);
    }
  }

  static final class Presence {
    @Advice.OnMethodExit
    static void exit(
        @Advice.Argument(0) String key, @Advice.Return(readOnly = false) boolean present) {
      present = Hooks.hasBundleKey(key, present);
    }
  }
}
