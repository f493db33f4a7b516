package dev.sitegate.demo.shop;

import dev.sitegate.Sitegate;
import dev.sitegate.settings.Choice;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Listens for changes, and offers the departments as choices. Both last until the filter stops. */
public final class ShopStartup implements ServletContextListener {
  private static final Map<String, String> LAST_CHANGE = new ConcurrentHashMap<>();

  @Override
  public void contextInitialized(ServletContextEvent event) {
    Sitegate.onChange(
        "shop", change -> LAST_CHANGE.put(change.site().orElse(""), change.toString()));
    Sitegate.offerChoices(
        ShopSettings.HIDDEN.path(),
        () ->
            Product.ALL.stream()
                .map(Product::department)
                .distinct()
                .sorted()
                .map(name -> Choice.of(name, name))
                .toList());
  }

  static String lastChange(String site) {
    return LAST_CHANGE.getOrDefault(site, LAST_CHANGE.getOrDefault("", ""));
  }
}
