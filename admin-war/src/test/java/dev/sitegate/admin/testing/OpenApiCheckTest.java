package dev.sitegate.admin.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The check that every other test's API answers go through. */
class OpenApiCheckTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          200 | {"name": "ada"}                                  | 'role'
          200 | {"name": "ada", "role": "owner"}                 | viewer
          200 | {"name": "ada", "role": "admin", "password": ""} | password
          201 | {"name": "ada", "role": "admin"}                 | openapi.json describes
          """)
  void anAnswerThatTheDescriptionDoesNotAllowFails(int status, String body, String named) {
    Http.Reply reply =
        new Http.Reply(status, Map.of("content-type", List.of("application/json")), body);

    assertThatThrownBy(() -> OpenApiCheck.check("GET", "/api/v1/me", reply))
        .hasMessageContaining(named);
  }
}
