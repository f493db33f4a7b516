package dev.sitegate.demo.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.TestSite;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class StorefrontTest {
  @Test
  void showsOnePageOfProductsWithTheSitesTax() throws InterruptedException {
    try (TestSite site = TestSite.open("acme", new ShopSettings().schema())) {
      site.set(ShopSettings.PAGE_SIZE, 2)
          .set(ShopSettings.TAX_RATE, BigDecimal.ONE)
          .set(ShopSettings.CURRENCY, "usd");

      assertThat(new Storefront().getProducts())
          .hasSize(2)
          .first()
          .extracting(product -> product.get("price"))
          .isEqualTo("$" + Product.ALL.get(0).price().intValue() * 2 + ".00");
    }
  }

  @Test
  void signsOnlyOnceTheSiteHasAKey() throws Exception {
    try (TestSite site = TestSite.open("acme", new ShopSettings().schema())) {
      assertThat(new Storefront().getSignature()).isEmpty();

      site.set(ShopSettings.API_KEY, "a key");

      assertThat(new Storefront().getSignature()).matches("[0-9a-f]{16}");
    }
  }
}
