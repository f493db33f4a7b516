package dev.sitegate.agent.container.jetty;

import dev.sitegate.agent.advice.Advised;
import dev.sitegate.agent.advice.AsyncAdvice;
import dev.sitegate.agent.advice.InitParamAdvice;
import dev.sitegate.agent.advice.WebappAdvice;
import dev.sitegate.agent.container.ContainerAdapter;
import dev.sitegate.agent.container.ContainerWebapp;
import java.util.List;
import java.util.stream.Stream;

/** The agent's support for Jetty 9.4 to 11, and for each of Jetty 12's Servlet environments. */
public final class JettyAdapter implements ContainerAdapter {
  @Override
  public String name() {
    return "Jetty";
  }

  @Override
  public String startClass() {
    return "org.eclipse.jetty.server.Server";
  }

  @Override
  public List<String> packages() {
    return List.of("org.eclipse.jetty.");
  }

  @Override
  public ContainerWebapp webapp(Object subject) {
    return new JettyWebapp(subject);
  }

  @Override
  public List<String> keyPrefixes() {
    return List.of("jetty.", "org.eclipse.jetty.");
  }

  @Override
  public boolean injectsResources(String className) {
    return className.startsWith("org.eclipse.jetty.") && className.endsWith(".Injection");
  }

  @Override
  public Stream<Advised> asyncAdvice() {
    return AsyncAdvice.in(
        "org.eclipse.jetty.server.AsyncContextState",
        "org.eclipse.jetty.ee8.nested.AsyncContextState",
        "org.eclipse.jetty.ee9.nested.AsyncContextState",
        "org.eclipse.jetty.ee10.servlet.AsyncContextState",
        "org.eclipse.jetty.ee11.servlet.AsyncContextState");
  }

  @Override
  public Stream<Advised> advice() {
    return Stream.of(
            in("", "server.handler.ContextHandler$Context"),
            in("ee8.", "nested.ContextHandler$APIContext"),
            in("ee9.", "nested.ContextHandler$APIContext"),
            in("ee10.", "servlet.ServletContextHandler$ServletContextApi"),
            in("ee11.", "servlet.ServletContextHandler$ServletContextApi"))
        .flatMap(all -> all);
  }

  private static Stream<Advised> in(String environment, String servletContext) {
    String root = "org.eclipse.jetty." + environment;
    return Stream.concat(
        InitParamAdvice.in(root + "servlet.Holder", root + servletContext),
        Stream.of(
            new Advised(
                root + "servlet.ServletContextHandler",
                "startContext",
                WebappAdvice.Starting.class),
            new Advised(
                root + "servlet.ServletHandler", "initialize", WebappAdvice.FiltersDeclared.class),
            new Advised(root + "servlet.ServletHandler", "initialize", WebappAdvice.Started.class),
            new Advised(
                root + "servlet.ServletContextHandler",
                "stopContext",
                WebappAdvice.Stopped.class)));
  }
}
