package dev.sitegate.demo.shop;

import dev.sitegate.settings.Rule;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.SchemaProvider;
import dev.sitegate.settings.Setting;
import java.math.BigDecimal;
import java.util.List;

/** The shop's settings. The filter finds this class through META-INF/services. */
public final class ShopSettings implements SchemaProvider {
  public static final Setting<String> TITLE =
      Setting.string("shop.general.title")
          .label("Title")
          .customer()
          .defaultValue("Our shop")
          .rule(Rule.notBlank())
          .rule(Rule.maxLength(80))
          .build();

  public static final Setting<Integer> PAGE_SIZE =
      Setting.integer("shop.general.page_size")
          .label("Products per page")
          .defaultValue(20)
          .rule(Rule.range(1, 200))
          .build();

  public static final Setting<Boolean> REVIEWS =
      Setting.bool("shop.general.reviews").label("Show reviews").defaultValue(true).build();

  public static final Setting<List<String>> HIDDEN =
      Setting.multiChoice("shop.general.hidden")
          .label("Hidden departments")
          .help("The shop itself offers these choices, from its catalogue.")
          .choicesFromApplication()
          .defaultValue(List.of())
          .build();

  public static final Setting<String> CURRENCY =
      Setting.choice("shop.payments.currency")
          .choice("eur", "Euro")
          .choice("usd", "US dollar")
          .defaultValue("eur")
          .build();

  public static final Setting<BigDecimal> TAX_RATE =
      Setting.decimal("shop.payments.tax_rate")
          .help("A fraction: <code>0.20</code> is 20%.")
          .defaultValue(new BigDecimal("0.20"))
          .step(new BigDecimal("0.001"))
          .rule(Rule.range(0, 1).withMessage("Use a fraction from 0 to 1."))
          .build();

  public static final Setting<String> API_KEY =
      Setting.string("shop.payments.api_key")
          .label("Payment provider key")
          .help("The shop signs its orders with it.")
          .secret()
          .build();

  public static final Setting<Boolean> HANG =
      Setting.bool("shop.demo.hang")
          .label("Hang")
          .help(
              "Its front page then waits, as if for a dead database. Watch the board, and the other"
                  + " shops.")
          .defaultValue(false)
          .build();

  @Override
  public Schema schema() {
    return Schema.of("shop")
        .label("Shop")
        .version(1)
        .section("general", "General", TITLE, PAGE_SIZE, REVIEWS, HIDDEN)
        .section("payments", "Payments", CURRENCY, TAX_RATE, API_KEY)
        .section("demo", "Trouble", HANG)
        .build();
  }
}
