package dev.sitegate.spring.shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeaturesTest extends OnServer {
  @Test
  void aFileGivesADeclaredFeatureToOneSiteAndTheOthersGetItsCurtain() {
    assertThat(shopper.body("/acme/shop/sales")).isEqualTo("sales");
    assertThat(shopper.get("/globex/shop/sales").statusCode()).isEqualTo(503);
    assertThat(shopper.get("/globex/shop/sales", "Accept", "application/json").body())
        .contains("\"feature\":\"shop:sales\"");
  }

  /** The error page needs a login here, and must not turn the 404 into a way to one. */
  @ParameterizedTest
  @ValueSource(strings = {"/archive/2020", "/ARCHIVE.json", "/archive/../size"})
  void aDeclaredPathIsClosed(String path) {
    assertThat(shopper.get("/acme/shop" + path).statusCode()).isEqualTo(404);
  }
}
