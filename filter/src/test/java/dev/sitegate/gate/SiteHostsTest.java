package dev.sitegate.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.config.Config;
import dev.sitegate.edit.DocumentReader;
import dev.sitegate.edit.Draft;
import dev.sitegate.json.JsonSource;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Hosts;
import dev.sitegate.model.Revision;
import dev.sitegate.secrets.Vault;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiteHostsTest {
  private static final String SITES =
      """
      {"sites": {
        "acme": {"hosts": ["*.acme.example", "globex.shops.example"]},
        "europe": {"hosts": ["*.eu.acme.example", "old.acme.example", "*.Straße.example"]},
        "globex": {},
        "Hooli": {}}}
      """;
  private static final Catalog CATALOG =
      JsonSource.of("", SITES)
          .read(
              new DocumentReader(
                      new Draft(Catalog.EMPTY, Map.of(), Vault.NONE, Instant.EPOCH), false)
                  ::read)
          .result(Revision.NONE);

  private static SiteHosts hosts(String patterns) {
    return new SiteHosts(Config.of(Map.of("sitegate.hosts", patterns)));
  }

  @ParameterizedTest
  @CsvSource({
    "www.acme.example, acme",
    "a.b.acme.example, acme",
    "WWW.Acme.Example., acme",
    "eu.acme.example, acme",
    "www.eu.acme.example, europe",
    "old.acme.example, europe",
    "a.xn--strae-oqa.example, europe",
    "acme.example,",
    "notacme.example,",
    "www.acme.example.org,",
    "acme.shops.example, acme",
    "globex.shops.example, acme",
    "hooli.shops.example, Hooli",
    "test-globex.shops.example, globex",
    "nobody.shops.example,",
    "www.acme.shops.example,",
    ".shops.example,",
    "shops.example,",
    "'',"
  })
  void anOwnHostComesFirstThenTheLongestWildcardAndThenAPattern(String host, String site) {
    assertThat(hosts("{site}.shops.example, test-{site}.shops.example").siteOf(CATALOG, host))
        .isEqualTo(site);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shops.example",
        "{site}.{site}.example",
        "*.{site}.example",
        "https://{site}.example",
        "{site}.example:8080",
        "ä{site}.example"
      })
  void aPatternMustBeAHostWithTheSiteInItOnce(String pattern) {
    assertThatThrownBy(() -> hosts(pattern))
        .hasMessageContainingAll("sitegate.hosts", "{site} in it once");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "*",
        "*.",
        "*..",
        "*acme.example",
        "www.*.example",
        "*.*.example",
        "*.acme.example/x"
      })
  void aStarStandsOnlyForTheWholeBeginningOfAHost(String host) {
    assertThatThrownBy(() -> Hosts.parseOfSite(host)).hasMessageContaining("a star may stand only");
  }
}
