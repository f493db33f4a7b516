package dev.sitegate.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.input.InvalidInputException;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurtainDesignTest {
  private static final Instant BACK = Instant.parse("2031-03-01T22:00:00Z");

  private static CurtainDesign design(String members) {
    return CurtainDesign.parse(("{" + members.replace('\'', '"') + "}").getBytes(UTF_8));
  }

  private static String page(CurtainDesign design) {
    return new CurtainHtml().builtIn(design, "", design.link("acme", "/"), "Acme", "", BACK);
  }

  private static String wordsOn(String page) {
    return page.replaceAll("(?s)<style.*</style>|<[^>]*>", " ")
        .replaceAll("[\\s\\h]+", " ")
        .strip();
  }

  @Test
  void aPageInAnotherLanguageHasNoWordOfOurs() {
    String page =
        page(
            design(
                "'language': 'de', 'zone': 'Europe/Berlin', 'title': 'Wartung', 'backText': 'Ab"
                    + " {time} wieder da'"));
    assertThat(page).contains("<html lang=\"de\"");
    assertThat(wordsOn(page))
        .matches("Wartung Acme Wartung Ab 1\\. März 2031(,| um) 23:00 MEZ wieder da");
    assertThat(wordsOn(page(design("'language': 'fr'"))))
        .matches("Acme Acme 1 mars 2031(,| à)? 22:00 UTC");
  }

  @Test
  void onlyAPassingClosureSpeaksOfMaintenanceAndOfAReturn() {
    assertThat(wordsOn(page(CurtainDesign.PLAIN)))
        .contains("maintenance", "Expected back on 1 March 2031, 22:00 UTC");
    assertThat(wordsOn(page(design("'status': 402"))))
        .isEqualTo("Not available Acme Not available");
  }

  @Test
  void aButtonStaysText() {
    assertThat(page(design("'link': 'https://pay.example/?s={site}&a=<b>', 'button': '<i>'")))
        .contains("<a href=\"https://pay.example/?s=acme&amp;a=&lt;b&gt;\">&lt;i&gt;</a>");
  }

  @ParameterizedTest
  @CsvSource({
    "https://new.example{path}, //evil.example, https://new.example//evil.example",
    "https://{site}.new.example/a/{path}, /x?q=1, https://acme.new.example/a/x?q=1",
    "https://new.example{path}, ?q, https://new.example/?q"
  })
  void aRedirectKeepsItsHost(String link, String path, String filled) {
    assertThat(design("'status': 301, 'link': '" + link + "'").link("acme", path))
        .isEqualTo(filled);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'status': 204",
        "'status': 304",
        "'status': 301",
        "'status': 301, 'link': '/new'",
        "'link': 'javascript:alert(1)'",
        "'link': '//evil.example'",
        "'link': '/{path}'",
        "'link': 'https://{path}'",
        "'link': 'https://a.example/\\nX: y'",
        "'button': 'Go'",
        "'language': 'de\\u0022'"
      })
  void whatCannotWorkIsRefused(String members) {
    assertThatThrownBy(() -> design(members))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageMatching("(?s).*(must|is required).*");
  }
}
