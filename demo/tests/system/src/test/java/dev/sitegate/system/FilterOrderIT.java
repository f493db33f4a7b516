package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.system.probe.Frame;
import dev.sitegate.system.probe.Login;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The template filter among an application's filters, in every supported container. */
@ParameterizedClass
@MethodSource("dev.sitegate.system.rig.Container#oneOfEach")
class FilterOrderIT {
  private static Rig rig;
  private static Container.Running running;
  private static Http http;

  @Parameter Container container;

  @BeforeParameterizedClassInvocation
  static void start(Container container) throws IOException {
    rig = new Rig();
    gated(container, "acme", "/{site}/**=shop")
        .login("probe", "REQUEST")
        .filter("inner-login", Login.class.getName(), Map.of(), "/shop/*", "FORWARD")
        .templates("*", WebappFolder.ALL_DISPATCHERS)
        .build();
    gated(container, "starred", "{context}/{site}/{app}/**")
        .login("*", "REQUEST")
        .templates("*", WebappFolder.ALL_DISPATCHERS)
        .build();
    new WebappFolder(rig.folder.resolve("webapps/framed"), container.javax, "/do/*")
        .gate(Map.of("sitegate.store", "static", "sitegate.apps", "shop", "sitegate.mount", "app"))
        .filter("frame", Frame.class.getName(), Map.of(), "/*", "REQUEST")
        .templates()
        .dropIn()
        .build();
    rig.write("webapps/framed/WEB-INF/sites/acme/own/index.jsp", "acme index");
    running = rig.keep(container.start(rig.folder, Machine.java()));
    http = running.http();
  }

  private static WebappFolder gated(Container container, String name, String route)
      throws IOException {
    return new WebappFolder(rig.folder.resolve("webapps/" + name), container.javax, "/")
        .gate(Map.of("sitegate.store", "static", "sitegate.apps", "shop", "sitegate.routes", route))
        .dropIn();
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    rig.close();
  }

  @Test
  void itComesAfterTheFiltersOfOneServlet() {
    assertThat(http.with(Login.HEADER, "/login").get("/acme/shop/logo.txt").status())
        .isEqualTo(403);
    assertThat(http.get("/acme/shop/logo.txt").body()).startsWith("acme logo");
    assertThat(http.get("/acme/shop/page.jsp").body()).contains("acme page");
  }

  @Test
  void aFilterOnEveryServletIsNotSkippedEvenWhereJettyRunsThoseBackwards() {
    String logo = "/starred/acme/shop/logo.txt";

    assertThat(http.with(Login.HEADER, "/login").get(logo).status()).isEqualTo(403);
    if (container.name().startsWith("JETTY")) {
      assertThat(running.child().output()).contains("\"login\"; map that filter on /* instead");
    } else {
      assertThat(http.get(logo).body()).startsWith("acme logo");
    }
  }

  @Test
  void aDispatchByServletNameReachesThatServletAndNoOverride() {
    assertThat(http.get("/acme/shop/named.jsp").body())
        .startsWith("acme has APP acme/shop INCLUDE");
    assertThat(http.with(Login.BY_NAME, "FORWARD").get("/acme/do?forward=/shop/logo.txt").body())
        .startsWith("APP acme/shop FORWARD");
    assertThat(http.with(Login.BY_NAME, "REQUEST").get("/acme/shop/logo.txt").body())
        .startsWith("APP acme/shop FORWARD");
    assertThat(http.get("/acme/do?forward=/shop/logo.txt").body()).startsWith("acme logo");
  }

  @Test
  void aFilterThatBuffersTheResponseGetsASitesPageAndCanStillWrite() {
    assertThat(
            Stream.of("/shop/page.jsp", "/own/")
                .map(path -> http.get("/framed/acme/shop" + path).body()))
        .containsExactly("<acme page at /framed/acme/shop/shop/page.jsp>", "<acme index>");
  }
}
