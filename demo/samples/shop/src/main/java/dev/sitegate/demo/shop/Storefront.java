package dev.sitegate.demo.shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.SiteApp;
import dev.sitegate.Sitegate;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** What the shop's pages show, for the site of the request. */
public final class Storefront {
  private final SiteApp shop = Sitegate.current();

  /** The first page of products, each with its name, department, price and stars. */
  public List<Map<String, String>> getProducts() throws InterruptedException {
    // The request's own settings never change, so this asks anew.
    while (Sitegate.of(shop.siteId(), shop.app()).get(ShopSettings.HANG)) {
      Thread.sleep(200);
    }

    return Product.ALL.stream()
        .filter(product -> !shop.get(ShopSettings.HIDDEN).contains(product.department()))
        .limit(shop.get(ShopSettings.PAGE_SIZE))
        .map(
            product ->
                Map.of(
                    "name",
                    product.name(),
                    "department",
                    product.department(),
                    "price",
                    price(product),
                    "stars",
                    "★".repeat(product.stars())))
        .toList();
  }

  private String price(Product product) {
    BigDecimal gross =
        product.price().multiply(BigDecimal.ONE.add(shop.get(ShopSettings.TAX_RATE)));
    return (shop.get(ShopSettings.CURRENCY).equals("eur") ? "€" : "$")
        + gross.setScale(2, RoundingMode.HALF_UP);
  }

  /** A sample order's signature under the site's secret key, or nothing if it has no key. */
  public String getSignature() throws GeneralSecurityException {
    String key = shop.get(ShopSettings.API_KEY, "");
    if (key.isEmpty()) {
      return "";
    }
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(key.getBytes(UTF_8), "HmacSHA256"));
    return HexFormat.of()
        .formatHex(mac.doFinal(("order 1 at " + shop.siteId()).getBytes(UTF_8)), 0, 8);
  }

  /** The last change to this site's settings that the listener heard of, or nothing. */
  public String getLastChange() {
    return ShopStartup.lastChange(shop.siteId());
  }
}
