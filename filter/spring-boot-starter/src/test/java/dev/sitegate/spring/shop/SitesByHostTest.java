package dev.sitegate.spring.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

class SitesByHostTest {
  private static final String SPRING_SESSION =
      "--spring.autoconfigure.exclude=" + SpringSessionTest.WITHOUT_JPA;

  private static HttpResponse<String> visit(int port, String site, String cookie) {
    return new Shopper(port)
        .get("/visits", "X-Forwarded-Host", site + ".shops.example", "Cookie", cookie);
  }

  @ParameterizedTest
  @CsvSource({
    "JSESSIONID, '', globex 1, acme 2",
    "JSESSIONID, shops.example, globex 2, acme 3",
    "SESSION, '', globex 1, acme 2",
    "SESSION, shops.example, globex 2, acme 3"
  })
  void aSessionStaysOnItsHostUnlessItsCookieHasADomain(
      String name, String domain, String elsewhere, String atHome) {
    String[] arguments =
        Stream.of(
                "--server.port=0",
                "--sitegate.store=file:target/test-classes/sites.json",
                "--sitegate.mount=none",
                "--sitegate.routes={context}/**=shop",
                "--sitegate.hosts={site}.shops.example",
                "--sitegate.proxies=127.0.0.1",
                "--sitegate.forwarded-host=true",
                name.equals("SESSION") ? SPRING_SESSION : "",
                domain.isEmpty() ? "" : "--server.servlet.session.cookie.domain=" + domain)
            .filter(argument -> !argument.isEmpty())
            .toArray(String[]::new);
    try (ConfigurableApplicationContext shop =
        SpringApplication.run(ShopApplication.class, arguments)) {
      int port = shop.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
      String cookie =
          Shopper.find(
              visit(port, "acme", "none=yet").headers().firstValue("Set-Cookie").orElseThrow(),
              "^(" + name + "=[^;]+)");

      assertThat(visit(port, "globex", cookie).body()).isEqualTo(elsewhere);
      assertThat(visit(port, "acme", cookie).body()).isEqualTo(atHome);
      assertThat(visit(port, "nobody", cookie).statusCode()).isEqualTo(404);
    }
  }
}
