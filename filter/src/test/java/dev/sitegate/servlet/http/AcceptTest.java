package dev.sitegate.servlet.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AcceptTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          application/json                      | true
          application/problem+json              | true
          application/json, text/plain, */*     | true
          text/html;q=0.5, application/json     | true
          text/html, application/json           | false
          text/html,application/xml,*/*;q=0.8   | false
          application/json;q=0                  | false
          */*                                   | false
                                                | false
          """)
  void jsonIsOnlyForClientsThatPreferIt(String header, boolean json) {
    assertThat(Accept.prefersJson(header)).isEqualTo(json);
  }
}
