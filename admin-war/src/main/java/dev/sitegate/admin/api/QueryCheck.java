package dev.sitegate.admin.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Params;
import dev.sitegate.json.Json;
import dev.sitegate.text.Spelling;
import dev.sitegate.text.Text;
import java.util.List;
import java.util.Locale;

/**
 * Refuses a query parameter that the OpenAPI file does not give the endpoint. A misspelt {@code
 * dryRun} would otherwise make its change.
 */
final class QueryCheck {
  private final JsonNode description;

  QueryCheck(String openApi) {
    this.description = Json.parseStored(openApi, JsonNode.class);
  }

  void check(Endpoint endpoint, Params query) {
    JsonNode operation =
        description
            .path("paths")
            .path(endpoint.pattern())
            .path(endpoint.method().toLowerCase(Locale.ROOT));
    List<String> known =
        operation
            .path("parameters")
            .valueStream()
            .map(
                parameter ->
                    parameter.has("$ref")
                        ? description.at(parameter.get("$ref").asText().substring(1))
                        : parameter)
            .filter(parameter -> parameter.path("in").asText().equals("query"))
            .map(parameter -> parameter.path("name").asText())
            .toList();
    for (String name : query.names()) {
      if (!known.contains(name)) {
        throw new Refusal(
            Refusal.Why.MALFORMED,
            Text.quote(name) + " is not a parameter of this route" + Spelling.hint(name, known));
      }
    }
  }
}
