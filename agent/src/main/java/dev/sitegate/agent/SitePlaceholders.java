package dev.sitegate.agent;

import dev.sitegate.model.Site;
import org.jspecify.annotations.Nullable;

/**
 * Fills a site's id and name into a value, so that one app-wide value such as {@code
 * /var/wiki/${sitegate.site.id}} is different on every site.
 */
public final class SitePlaceholders {
  private SitePlaceholders() {}

  /**
   * Outside a request, a webapp that sites share has no current site, so {@code
   * ${sitegate.site.id}} cannot be filled in. A text that has such a placeholder then gives null.
   */
  public static @Nullable String fill(String text, Site site) {
    String filled =
        text.replace("${sitegate.site.id}", site.id())
            .replace("${sitegate.site.name}", site.displayName());
    return site.id().isEmpty() && !filled.equals(text) ? null : filled;
  }
}
