package dev.sitegate.spring.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;

class ActuatorTest extends OnServer {
  @Test
  void itsPathsNeedNoSiteAndNoSiteLeadsToThem() {
    assertThat(shopper.body("/actuator")).contains("/actuator/health");
    assertThat(shopper.body("/actuator/health/sitegate"))
        .contains("\"status\":\"UP\"")
        .containsPattern("\"viewAgeMillis\":\\d+");
    assertThat(
            List.of(
                "/acme/shop/actuator/health",
                "/acme/shop/actuator",
                "/acme/shop/%61ctuator/health",
                "/actuator/shop/size"))
        .allSatisfy(path -> assertThat(shopper.get(path).statusCode()).as(path).isEqualTo(404));
    assertThat(shopper.get("/actuator/health/../../hooli/shop/size").statusCode()).isIn(400, 503);
  }

  @Test
  void requestsAreCountedByTheirOutcomeAlone(@Autowired MeterRegistry meters) {
    FunctionCounter curtained =
        meters.get("sitegate.requests").tag("outcome", "curtained").functionCounter();
    double before = curtained.count();

    List.of("hooli", "soylent", "acme", "made-up")
        .forEach(site -> shopper.get("/" + site + "/shop/size"));

    assertThat(curtained.count()).isEqualTo(before + 2);
    assertThat(meters.get("sitegate.requests").meters())
        .hasSize(6)
        .allSatisfy(meter -> assertThat(meter.getId().getTags()).hasSize(1));
  }

  @Test
  void withNoViewItIsDown(@TempDir Path cache) {
    try (ConfigurableApplicationContext shop =
        SpringApplication.run(
            ShopApplication.class,
            "--server.port=0",
            "--sitegate.store=jdbc:postgresql://127.0.0.1:1/away",
            "--sitegate.cache.dir=" + cache,
            "--management.endpoint.health.probes.enabled=true",
            "--management.endpoint.health.group.readiness.include=readinessState,sitegate",
            "--management.endpoints.web.base-path=/")) {
      Shopper other =
          new Shopper(
              shop.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
      HttpResponse<String> health = other.get("/health");

      assertThat(other.get("/acme/shop/size").statusCode()).isEqualTo(503);
      assertThat(health.statusCode()).isEqualTo(503);
      assertThat(other.get("/health/readiness").statusCode()).isEqualTo(503);
      assertThat(other.get("/health/sitegate").body()).contains("DOWN", "127.0.0.1:1");
    }
  }

  @Test
  @ExtendWith(OutputCaptureExtension.class)
  void aFaultThatOnlyTheServerCanShowIsReportedLikeAnyOther(CapturedOutput output) {
    assertThatThrownBy(
            () ->
                SpringApplication.run(
                    ShopApplication.class,
                    "--server.port=0",
                    "--sitegate.store=static",
                    "--sitegate.routes=/{site}/{app}/x"))
        .isNotNull();
    assertThat(output)
        .contains(
            "APPLICATION FAILED TO START",
            "Sitegate cannot start: sitegate.mount=app needs every route to end in /**",
            "Correct sitegate.mount");
  }
}
