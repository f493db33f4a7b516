package dev.sitegate.agent.container.tomcat;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.namedOneOf;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import dev.sitegate.agent.advice.Advised;
import dev.sitegate.agent.advice.InitParamAdvice;
import dev.sitegate.agent.advice.WebappAdvice;
import dev.sitegate.agent.hook.Hooks;
import java.sql.Connection;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import org.jspecify.annotations.Nullable;

/** Advice for Tomcat's classes: its webapps' lives, its hosts' start, and its own JNDI look-ups. */
final class TomcatAdvice {
  private static final String CORE = "org.apache.catalina.core.";

  private TomcatAdvice() {}

  static Stream<Advised> all() {
    return Stream.concat(
        InitParamAdvice.in(
            CORE + "ApplicationContext",
            CORE + "StandardWrapper",
            CORE + "ApplicationFilterConfig"),
        Stream.of(
            new Advised(CORE + "StandardContext", "mergeParameters", WebappAdvice.Starting.class),
            new Advised(
                CORE + "StandardContext", "filterStart", WebappAdvice.FiltersDeclared.class),
            new Advised(CORE + "StandardContext", "startInternal", WebappAdvice.Started.class),
            new Advised(
                CORE + "ApplicationContext",
                named("getContext").and(takesArguments(String.class)),
                OtherContext.class),
            new Advised(CORE + "ApplicationContext", "getVirtualServerName", ServerName.class)
                .ifMethodPresent(),
            new Advised(CORE + "StandardHost", "startInternal", HostStarted.class),
            new Advised(CORE + "StandardService", "startInternal", ServiceStarted.class),
            new Advised(CORE + "StandardContext", "listenerStop", WebappAdvice.Stopped.class)));
  }

  /** Tomcat looks up what {@code @Resource} or a realm names without an InitialContext. */
  static Stream<Advised> resources() {
    return Stream.of(
        new Advised(
            CORE + "DefaultInstanceManager",
            namedOneOf("lookupFieldResource", "lookupMethodResource"),
            Resource.class),
        new Advised("org.apache.catalina.realm.DataSourceRealm", "open", Realm.class));
  }

  static final class Realm {
    @Advice.OnMethodEnter(skipOn = Advice.OnNonDefaultValue.class)
    static @Nullable Object enter(@Advice.FieldValue("dataSourceName") String name) {
      return Hooks.realmConnection(name);
    }

    /** Where the agent has answered with anything else, null stays, and refuses the login. */
    @Advice.OnMethodExit
    static void exit(
        @Advice.Enter @Nullable Object answer,
        @Advice.Return(readOnly = false) @Nullable Connection connection) {
      if (answer instanceof Connection) {
        connection = (Connection) answer;
      }
    }
  }

  static final class Resource {
    @Advice.OnMethodEnter
    static void enter(
        @Advice.Argument(value = 0, readOnly = false, typing = Assigner.Typing.DYNAMIC)
            @Nullable Object context) {
      context = Hooks.resourceContext(context);
    }
  }

  static final class OtherContext {
    @Advice.OnMethodExit
    static void exit(
        @Advice.FieldValue("context") Object caller,
        @Advice.Argument(0) @Nullable String path,
        @Advice.Return(readOnly = false, typing = Assigner.Typing.DYNAMIC) @Nullable Object found) {
      found = Hooks.contextAt(caller, path, found);
    }
  }

  static final class ServerName {
    @Advice.OnMethodExit
    static void exit(
        @Advice.FieldValue("context") Object context,
        @Advice.Return(readOnly = false) @Nullable String name) {
      name = Hooks.serverName(context, name);
    }
  }

  static final class HostStarted {
    @Advice.OnMethodExit
    static void exit(@Advice.This Object host) {
      Hooks.hostStarted(host);
    }
  }

  static final class ServiceStarted {
    @Advice.OnMethodExit
    static void exit() {
      Hooks.serviceStarted();
    }
  }
}
