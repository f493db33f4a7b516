package dev.sitegate.gate;

import static java.util.stream.Collectors.toList;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Hosts;
import dev.sitegate.model.Names;
import dev.sitegate.text.Text;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the site that a host name leads to. A site's own host comes first, then the longest of the
 * sites' wildcards, and then the longest pattern of {@code sitegate.hosts}.
 */
public final class SiteHosts {
  /** The site of the static store, for a host that no pattern matches. */
  private static final String ANY_HOST_SITE = "default";

  /** Stands in for the site while a pattern is checked as a host name. */
  private static final String SAMPLE = "sitegate0sample0site";

  /** A host name around the place of the site's id. */
  private static final class Template {
    final String before;
    final String after;

    Template(String text) {
      int at = text.indexOf(PathPattern.SITE);
      String host;
      try {
        host = at < 0 ? "" : Hosts.parse(text.replace(PathPattern.SITE, SAMPLE));
      } catch (IllegalArgumentException noHost) {
        host = "";
      }
      String[] parts = host.split(SAMPLE, -1);
      // Punycode would scatter the id over a label that has other letters too.
      if (parts.length != 2 || parts[0].matches("(.*\\.)?xn--[^.]*")) {
        throw new IllegalArgumentException(
            Text.quote(text)
                + " is not a host name with {site} in it once, such as {site}.shops.example; leave"
                + " out scheme, port and stars");
      }
      this.before = parts[0];
      this.after = parts[1];
    }

    @Nullable String idIn(String host) {
      int end = host.length() - after.length();
      return end > before.length() && host.startsWith(before) && host.endsWith(after)
          ? host.substring(before.length(), end)
          : null;
    }

    @Override
    public String toString() {
      return before + PathPattern.SITE + after;
    }
  }

  private final Template[] templates;

  SiteHosts(Config config) {
    this.templates =
        config.list(ConfigKey.HOSTS, Template::new).stream()
            .sorted(Comparator.comparingInt(template -> -template.toString().length()))
            .toArray(Template[]::new);
  }

  /** The patterns, in the order in which they are tried. */
  public List<String> patterns() {
    return Arrays.stream(templates).map(Template::toString).collect(toList());
  }

  /** Whether every host leads to the same site, as in the static store without patterns. */
  public boolean leadToOneSite(Catalog catalog) {
    return catalog.everySite() != null && templates.length == 0;
  }

  /**
   * The site's id, or null if the host leads to none.
   *
   * @param host as the request names it, without a port
   */
  public @Nullable String siteOf(Catalog catalog, String host) {
    // Browsers send a host just as it is stored, and folding would read it three more times.
    String site = catalog.siteOfHost(host);
    return site != null ? site : search(catalog, Hosts.fold(host));
  }

  private @Nullable String search(Catalog catalog, String host) {
    String site = catalog.siteOfHost(host);
    site = site != null ? site : catalog.siteOfWildcard(host);
    boolean anyName = catalog.everySite() != null;
    for (int i = 0; site == null && i < templates.length; i++) {
      String id = templates[i].idIn(host);
      if (id != null) {
        site = anyName && Names.isValid(id) ? id : catalog.siteInLowerCase(id);
      }
    }
    return site == null && anyName ? ANY_HOST_SITE : site;
  }
}
