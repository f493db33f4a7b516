package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.namedOneOf;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import dev.sitegate.agent.hook.Hooks;
import java.util.Map;
import java.util.Properties;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import org.jspecify.annotations.Nullable;

/**
 * Advice for reading, listing, loading and changing any {@code Properties}. {@code
 * System.getProperty}, {@code Integer.getInteger} and their like all end in these methods. So do
 * {@code stringPropertyNames}, {@code propertyNames} and any map's {@code putAll}, by way of {@code
 * entrySet}.
 */
final class PropertiesAdvice {
  private static final String PROPERTIES = "java.util.Properties";

  private PropertiesAdvice() {}

  static Stream<Advised> all() {
    return Stream.of(
        new Advised(PROPERTIES, named("getProperty").and(takesArguments(1)), Value.class),
        new Advised(PROPERTIES, named("get"), Value.class),
        new Advised(PROPERTIES, named("getOrDefault"), ValueOrDefault.class),
        new Advised(PROPERTIES, named("containsKey"), Presence.class),
        new Advised(
            PROPERTIES,
            namedOneOf(
                "entrySet", "keySet", "values", "keys", "elements", "size", "isEmpty", "clone"),
            Listing.class),
        new Advised(PROPERTIES, named("forEach"), ForEach.class),
        new Advised(PROPERTIES, namedOneOf("load", "loadFromXML"), Loading.class),
        new Advised(PROPERTIES, namedOneOf("store", "storeToXML", "list"), Writing.class),
        new Advised(PROPERTIES, named("put"), Put.class),
        new Advised(PROPERTIES, named("putIfAbsent"), PutIfAbsent.class),
        new Advised(PROPERTIES, named("putAll"), PutAll.class),
        new Advised(PROPERTIES, named("remove").and(takesArguments(1)), Remove.class),
        new Advised(PROPERTIES, "clear", Clear.class));
  }

  static final class Value {
    @Advice.OnMethodExit
    static void exit(
        @Advice.This Properties properties,
        @Advice.Argument(0) Object key,
        @Advice.Return(readOnly = false, typing = Assigner.Typing.DYNAMIC) @Nullable Object value) {
      value = Hooks.property(properties, key, value);
    }
  }

  static final class ValueOrDefault {
    @Advice.OnMethodExit
    static void exit(
        @Advice.This Properties properties,
        @Advice.Argument(0) Object key,
        @Advice.Argument(1) Object fallback,
        @Advice.Return(readOnly = false) @Nullable Object value) {
      value = Hooks.property(properties, key, value);
      value = value != null ? value : fallback;
    }
  }

  static final class Presence {
    @Advice.OnMethodExit
    static void exit(
        @Advice.This Properties properties,
        @Advice.Argument(0) Object key,
        @Advice.Return(readOnly = false) boolean present) {
      present = Hooks.hasProperty(properties, key, present);
    }
  }

  static final class Listing {
    @Advice.OnMethodExit
    static void exit(
        @Advice.This Properties properties,
        @Advice.Origin("#m") String method,
        @Advice.Return(readOnly = false, typing = Assigner.Typing.DYNAMIC) Object listed) {
      listed = Hooks.propertiesListed(properties, method, listed);
    }
  }

  /** The JDK's own code is skipped if the agent has gone through the entries itself. */
  static final class ForEach {
    @Advice.OnMethodEnter(skipOn = Advice.OnNonDefaultValue.class)
    static boolean enter(
        @Advice.This Properties properties,
        @Advice.Argument(0) @Nullable BiConsumer<Object, Object> action) {
      return Hooks.forEachProperty(properties, action);
    }
  }

  static final class Loading {
    @Advice.OnMethodEnter
    static @Nullable Map<Object, Object> enter(@Advice.This Properties properties) {
      return Hooks.propertiesLoading(properties);
    }

    @Advice.OnMethodExit
    static void exit(
        @Advice.This Properties properties, @Advice.Enter @Nullable Map<Object, Object> before) {
      Hooks.propertiesLoaded(properties, before);
    }
  }

  static final class Writing {
    @Advice.OnMethodEnter
    static boolean enter() {
      return Hooks.writingProperties(true);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(@Advice.Enter boolean before) {
      Hooks.writingProperties(before);
    }
  }

  static final class Put {
    @Advice.OnMethodEnter
    static void enter(
        @Advice.This Properties properties,
        @Advice.Argument(0) Object key,
        @Advice.Argument(1) Object value) {
      Hooks.settingProperty(properties, key, value);
    }
  }

  static final class PutIfAbsent {
    @Advice.OnMethodEnter
    static void enter(
        @Advice.This Properties properties,
        @Advice.Argument(0) Object key,
        @Advice.Argument(1) Object value) {
      Hooks.settingPropertyIfAbsent(properties, key, value);
    }
  }

  static final class PutAll {
    @Advice.OnMethodEnter
    static void enter(@Advice.This Properties properties, @Advice.Argument(0) Map<?, ?> entries) {
      Hooks.settingProperties(properties, entries);
    }
  }

  static final class Remove {
    @Advice.OnMethodEnter
    static void enter(@Advice.This Properties properties, @Advice.Argument(0) Object key) {
      Hooks.settingProperty(properties, key, null);
    }

    @Advice.OnMethodExit
    static void exit(
        @Advice.This Properties properties,
        @Advice.Argument(0) Object key,
        @Advice.Return(readOnly = false) @Nullable Object removed) {
      removed = Hooks.propertyRemoved(properties, key, removed);
    }
  }

  static final class Clear {
    @Advice.OnMethodExit
    static void exit(@Advice.This Properties properties) {
      Hooks.propertiesCleared(properties);
    }
  }
}
