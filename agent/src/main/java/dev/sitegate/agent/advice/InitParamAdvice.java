package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;

import dev.sitegate.agent.hook.Hooks;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** {@code getInitParameter} of each container's contexts, servlets and filters. */
final class InitParamAdvice {
  private InitParamAdvice() {}

  static Stream<Advised> all() {
    return Stream.of(
            "org.apache.catalina.core.ApplicationContext",
            "org.apache.catalina.core.StandardWrapper",
            "org.apache.catalina.core.ApplicationFilterConfig",
            "io.undertow.servlet.spec.ServletContextImpl",
            "io.undertow.servlet.spec.ServletConfigImpl",
            "io.undertow.servlet.spec.FilterConfigImpl",
            "org.eclipse.jetty.ee8.servlet.Holder",
            "org.eclipse.jetty.ee9.servlet.Holder",
            "org.eclipse.jetty.ee10.servlet.Holder",
            "org.eclipse.jetty.ee11.servlet.Holder",
            "org.eclipse.jetty.ee8.nested.ContextHandler$APIContext",
            "org.eclipse.jetty.ee9.nested.ContextHandler$APIContext",
            "org.eclipse.jetty.ee10.servlet.ServletContextHandler$ServletContextApi",
            "org.eclipse.jetty.ee11.servlet.ServletContextHandler$ServletContextApi")
        .map(holder -> new Advised(holder, named("getInitParameter"), InitParamAdvice.class));
  }

  @Advice.OnMethodExit
  static void exit(
      @Advice.Argument(0) String name, @Advice.Return(readOnly = false) @Nullable String value) {
    value = (String) Hooks.read(Hooks.INIT_PARAM, null, name, value);
  }
}
