package dev.sitegate.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sitegate.json.JsonSource;
import dev.sitegate.settings.schema.RuleKind;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RuleTest {
  static Stream<Arguments> rules() {
    return Stream.of(
        arguments(Rule.notEmpty(), List.of(" ", List.of(1)), List.of("", List.of())),
        arguments(Rule.notBlank(), List.of("x"), List.of("", " \t\u00a0")),
        arguments(Rule.minLength(2), List.of("ab"), List.of("a", "\ud83d\ude00")),
        arguments(Rule.maxLength(1), List.of("\ud83d\ude00"), List.of("ab", List.of(1, 2))),
        arguments(Rule.regex("[a-z]+"), List.of("abc"), List.of("abc1", "abc\n")),
        arguments(Rule.notRegex("\\s"), List.of("ab"), List.of("a b")),
        arguments(Rule.slug(), List.of("a-b_1"), List.of("a b", "é", "")),
        arguments(Rule.json(), List.of("{}", "null"), List.of("{", "{} x", "")),
        arguments(
            Rule.range(0, 1),
            List.of(0, 1, new BigDecimal("0.5")),
            List.of(-1, new BigDecimal("1.001"), "x")),
        arguments(Rule.range(null, 5), List.of(-100), List.of(6)),
        arguments(Rule.positive(), List.of(1, Duration.ofNanos(1)), List.of(0, Duration.ZERO)),
        arguments(Rule.nonNegative(), List.of(0), List.of(-1, Duration.ofSeconds(-1))),
        arguments(Rule.port(), List.of(1, "65535"), List.of(0, 65536, "80a")),
        arguments(
            Rule.email(),
            List.of("a.b+c@example.org", "x@bücher.example"),
            List.of("a@b", "a..b@example.org", "A <a@example.org>", "@example.org")),
        arguments(
            Rule.url(),
            List.of("https://example.org/a?b", "HTTP://[::1]:8080"),
            List.of(
                "javascript:alert(1)",
                "ftp://example.org",
                "http://",
                "http://a:99999",
                "example.org")),
        arguments(Rule.url("ftp"), List.of("ftp://example.org"), List.of("https://example.org")),
        arguments(
            Rule.ipv4(),
            List.of("192.0.2.1"),
            List.of("192.0.2", "192.0.2.256", "192.0.02.1", "::1", "localhost")),
        arguments(
            Rule.ipv6(),
            List.of("::", "2001:db8::1", "::ffff:192.0.2.1", "1:2:3:4:5:6:7:8"),
            List.of("1::2::3", "1:2:3:4:5:6:7", "1:2:3:4::5:6:7:8", "192.0.2.1", ":::")),
        arguments(Rule.ip(), List.of("::1", "192.0.2.1"), List.of("example.org")),
        arguments(
            Rule.hostname(),
            List.of("localhost", "a-b.example."),
            List.of("-a.example", "a..b", "a_b", "192.0.2.1", "a".repeat(64))),
        arguments(Rule.domain(), List.of("example.org"), List.of("localhost", "localhost.")),
        arguments(Rule.choice("1", "b"), List.of(1, "b"), List.of("B")),
        arguments(Rule.path(), List.of("a/b"), List.of(" ", "a\nb")),
        arguments(
            Rule.absolutePath(), List.of("/a", "C:\\a", "\\\\host\\a"), List.of("a/b", "C:a")));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void acceptsWhatItShouldAndNothingElseAlsoAfterATripThroughJson(
      Rule declared, List<Object> good, List<Object> bad) {
    Rule published = JsonSource.of("", declared.toString()).read(Rule::read);

    for (Rule rule : List.of(declared, published)) {
      assertThat(good).allSatisfy(value -> assertThat(Rule.check(value, rule)).isEmpty());
      assertThat(bad).allSatisfy(value -> assertThat(Rule.check(value, rule)).hasSize(1));
    }
  }

  @Test
  void everyKindOfRuleIsInTheTable() {
    assertThat(rules().map(row -> RuleKind.parse(((Rule) row.get()[0]).name())))
        .contains(RuleKind.values());
  }

  @Test
  void reportsEveryBrokenRuleWithItsOwnMessage() {
    assertThat(
            Rule.check(
                "a b", Rule.slug().withMessage("No spaces."), Rule.notBlank(), Rule.maxLength(2)))
        .containsExactly("No spaces.", "\"a b\" is longer than the maximum length, 2");
  }

  @Test
  void aPatternThatBacktracksWithoutEndIsCutShort() {
    assertThat(Rule.check("a".repeat(5_000) + "!", Rule.regex("(.*a){20}")))
        .singleElement()
        .asString()
        .contains("takes too long");
  }
}
