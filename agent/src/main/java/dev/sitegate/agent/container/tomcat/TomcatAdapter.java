package dev.sitegate.agent.container.tomcat;

import dev.sitegate.agent.advice.Advised;
import dev.sitegate.agent.advice.AsyncAdvice;
import dev.sitegate.agent.container.ContainerAdapter;
import dev.sitegate.agent.container.ContainerWebapp;
import dev.sitegate.agent.container.WarMounting;
import java.util.List;
import java.util.stream.Stream;

/** The agent's support for Tomcat, which includes mounting WARs. */
public final class TomcatAdapter implements ContainerAdapter {
  @Override
  public String name() {
    return "Tomcat";
  }

  @Override
  public String startClass() {
    return "org.apache.catalina.core.StandardServer";
  }

  @Override
  public List<String> packages() {
    return List.of("org.apache.catalina.", "org.apache.jasper.", "org.apache.tomcat.");
  }

  @Override
  public ContainerWebapp webapp(Object subject) {
    return new TomcatWebapp(subject);
  }

  @Override
  public List<String> keyPrefixes() {
    return List.of(
        "catalina.",
        "tomcat.",
        "org.apache.catalina.",
        "org.apache.jasper.",
        "org.apache.tomcat.",
        "org.apache.el.");
  }

  @Override
  public boolean injectsResources(String className) {
    return className.equals("org.apache.catalina.core.DefaultInstanceManager");
  }

  @Override
  public Stream<Advised> advice() {
    return TomcatAdvice.all();
  }

  @Override
  public Stream<Advised> asyncAdvice() {
    return AsyncAdvice.in("org.apache.catalina.core.AsyncContextImpl");
  }

  @Override
  public Stream<Advised> namingAdvice() {
    return TomcatAdvice.resources();
  }

  @Override
  public WarMounting mounting() {
    return new TomcatMounting();
  }
}
