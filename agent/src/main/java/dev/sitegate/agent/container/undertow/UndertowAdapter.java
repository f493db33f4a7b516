package dev.sitegate.agent.container.undertow;

import dev.sitegate.agent.advice.Advised;
import dev.sitegate.agent.advice.AsyncAdvice;
import dev.sitegate.agent.advice.InitParamAdvice;
import dev.sitegate.agent.advice.WebappAdvice;
import dev.sitegate.agent.container.ContainerAdapter;
import dev.sitegate.agent.container.ContainerWebapp;
import dev.sitegate.agent.container.ResourceLookup;
import java.util.List;
import java.util.stream.Stream;

/** The agent's support for Undertow, on its own and within WildFly. */
public final class UndertowAdapter implements ContainerAdapter {
  private static final String MANAGER = "io.undertow.servlet.core.DeploymentManagerImpl";
  private static final String SPEC = "io.undertow.servlet.spec.";

  @Override
  public String name() {
    return "Undertow";
  }

  @Override
  public String startClass() {
    return MANAGER;
  }

  @Override
  public List<String> packages() {
    return List.of("io.undertow.", "org.jboss.as.naming.");
  }

  @Override
  public ContainerWebapp webapp(Object subject) {
    return new UndertowWebapp(subject);
  }

  @Override
  public List<String> keyPrefixes() {
    return List.of("jboss.", "io.undertow.");
  }

  @Override
  public boolean injectsResources(String className) {
    return className.startsWith("org.jboss.as.ee.component.ManagedReference")
        && className.contains("InjectionInterceptor");
  }

  @Override
  public Stream<Advised> advice() {
    return Stream.concat(
        InitParamAdvice.in(
            SPEC + "ServletContextImpl", SPEC + "ServletConfigImpl", SPEC + "FilterConfigImpl"),
        Stream.of(
            new Advised(MANAGER, "deploy", WebappAdvice.Starting.class),
            new Advised(MANAGER, "start", WebappAdvice.FiltersDeclared.class),
            new Advised(MANAGER, "start", WebappAdvice.Started.class),
            new Advised(MANAGER, "undeploy", WebappAdvice.Stopped.class),
            WildFlyAdvice.resources()));
  }

  @Override
  public Stream<Advised> asyncAdvice() {
    return AsyncAdvice.in(SPEC + "AsyncContextImpl");
  }

  @Override
  public Object resourceTarget(Object name, Object target, ResourceLookup lookup) {
    return new WildFlyResource(name, lookup).inFrontOf(target);
  }
}
