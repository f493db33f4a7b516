package dev.sitegate.agent.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.agent.advice.WebappAdvice;
import dev.sitegate.settings.schema.Injection;
import java.util.List;
import net.bytebuddy.ByteBuddy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ContainersTest {
  private final Containers containers = Containers.supported();

  static List<ContainerAdapter> adapters() {
    return Containers.supported().all();
  }

  private static Class<?> subclass(Class<?> parent, String name) {
    return new ByteBuddy()
        .subclass(parent)
        .name(name)
        .make()
        .load(parent.getClassLoader())
        .getLoaded();
  }

  @ParameterizedTest
  @CsvSource({
    "org.apache.catalina.core.StandardContext, Tomcat",
    "org.eclipse.jetty.servlet.ServletHandler, Jetty",
    "org.eclipse.jetty.ee10.servlet.ServletContextHandler, Jetty",
    "io.undertow.servlet.core.DeploymentManagerImpl, Undertow",
    "org.jboss.as.naming.deployment.ContextNames$BindInfo, Undertow"
  })
  void anObjectIsRecognisedByItsClassOrASuperclass(String className, String container)
      throws ReflectiveOperationException {
    Class<?> own = subclass(Object.class, className);
    Class<?> embedded = subclass(own, "org.example.Embedded");

    assertThat(containers.of(own.getConstructor().newInstance()).name()).isEqualTo(container);
    assertThat(containers.of(embedded.getConstructor().newInstance()).name()).isEqualTo(container);
  }

  @Test
  void anUnknownContainerIsRefusedByTheNameOfItsClass() throws ReflectiveOperationException {
    Object webapp = subclass(Object.class, "org.example.WebApp").getConstructor().newInstance();

    assertThatThrownBy(() -> containers.webapp(webapp))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("org.example.WebApp", "Tomcat, Jetty or Undertow", "web.xml");
  }

  @ParameterizedTest
  @MethodSource("adapters")
  void anAdapterFollowsEveryStepOfAWebappInClassesThatItRecognises(ContainerAdapter adapter) {
    Containers alone = new Containers(adapter);

    assertThat(adapter.advice().<Class<?>>map(each -> each.advice))
        .contains(
            WebappAdvice.Starting.class,
            WebappAdvice.FiltersDeclared.class,
            WebappAdvice.Started.class,
            WebappAdvice.Stopped.class);
    assertThat(adapter.advice().map(each -> each.className)).allMatch(alone::isContainersClass);
    assertThat(adapter.startClass()).matches(alone::isContainersClass);
  }

  @Test
  void adviceForLookUpsWaitsUntilANameIsBound() {
    String realm = "org.apache.catalina.realm.DataSourceRealm";

    assertThat(containers.advice().map(each -> each.className)).doesNotContain(realm);
    assertThat(containers.adviceFor(Injection.Via.ENV).map(each -> each.className))
        .isNotEmpty()
        .allMatch(name -> name.contains("AsyncContext"));
    assertThat(containers.adviceFor(Injection.Via.DATASOURCE).map(each -> each.className))
        .contains(realm);
  }

  @Test
  void onlyTomcatMountsWars() {
    assertThat(containers.namesThatMount()).isEqualTo("Tomcat");
  }

  @ParameterizedTest
  @CsvSource({
    "catalina.base, true",
    "org.apache.el.parser.SKIP, true",
    "jetty.home, true",
    "jboss.node.name, true",
    "org.apache.wicket.mode, false",
    "jettyless, false"
  })
  void aContainersKeyIsToldFromAnApplications(String key, boolean expected) {
    assertThat(containers.isContainersKey(key)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "org.apache.catalina.core.DefaultInstanceManager, true",
    "org.eclipse.jetty.plus.annotation.Injection, true",
    "org.jboss.as.ee.component.ManagedReferenceFieldInjectionInterceptorFactory$1, true",
    "org.example.Injection, false"
  })
  void theClassesThatFillAResourceAreKnown(String className, boolean expected) {
    assertThat(containers.injectsResources(className)).isEqualTo(expected);
  }
}
