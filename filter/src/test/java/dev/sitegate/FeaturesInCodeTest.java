package dev.sitegate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.model.Status;
import dev.sitegate.settings.Feature;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.UnknownAppException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeaturesInCodeTest {
  private static final Schema SHOP =
      Schema.of("shop")
          .feature(Feature.of("reports", Status.DISABLED).paths("/report/**").methods("get"))
          .feature(Feature.of("search", Status.ENABLED).description("The box at the top"))
          .build();

  @Test
  void aTestSiteHasTheDefaultsUntilItSetsAFeature() {
    try (TestSite site = TestSite.open("acme", SHOP)) {
      SiteApp shop = Sitegate.current();
      assertThat(Stream.of("reports", "search", "shop:search", "unknown").map(shop::isEnabled))
          .containsExactly(false, true, true, false);

      site.feature("reports", Status.ENABLED)
          .feature("shop:search", Status.CURTAINED)
          .feature("unknown", Status.ENABLED);

      assertThat(Stream.of("reports", "search", "unknown").map(shop::isEnabled))
          .containsExactly(true, false, true);
      assertThat(shop.status("search")).isEqualTo(Status.CURTAINED);
      assertThat(Sitegate.status("acme", "shop:reports")).isEqualTo(Status.ENABLED);
      assertThat(Sitegate.status("nobody", "shop:search")).isEqualTo(Status.DISABLED);
      assertThatThrownBy(() -> Sitegate.status("acme", "blog:search"))
          .isInstanceOf(UnknownAppException.class);
    }
  }

  @Test
  void aSchemaReadsBackWithItsFeatures() {
    assertThat(Schema.parse(SHOP.toString())).hasToString(SHOP.toString());
    assertThat(SHOP.toString()).contains("/report/**", "GET", "The box at the top");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "report|must begin with /",
        "/report?x=1|parameters cannot be gated",
        "/{site}/report|has a placeholder",
        "/a%20b|percent escape",
        "/a/**/b|** stands only at the end",
        "/a,/b|several paths",
        "/a;b|in different ways"
      })
  void aPathThatCouldCloseNothingIsRefused(String path, String reason) {
    assertThatThrownBy(
            () -> Schema.of("shop").feature(Feature.of("x", Status.ENABLED).paths(path)).build())
        .hasMessageContaining(reason);
  }

  @Test
  void soAreAMisspeltMethodAMissingDefaultAndAnExceptionFromNothing() {
    assertThatThrownBy(
            () ->
                Schema.parse(
                    """
                    {"app": "shop", "features": [{"name": "a", "paths": ["/a"], "methods": ["PSOT"]},
                      {"name": "b", "except": ["/b"], "default": "enabled"}, {"name": "b", "default": "enabled"}]}
                    """))
        .hasMessageContainingAll(
            "not an HTTP method",
            "default: is required",
            "would have no effect",
            "duplicate feature shop:b");
  }
}
