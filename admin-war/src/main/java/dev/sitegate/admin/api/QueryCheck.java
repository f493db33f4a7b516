package dev.sitegate.admin.api;

import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.http.Route;
import dev.sitegate.admin.service.Refusal;
import dev.sitegate.text.Json;
import dev.sitegate.text.Spelling;
import dev.sitegate.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a query parameter that the OpenAPI file does not give the route. A misspelt {@code
 * dryRun} would otherwise make its change.
 */
final class QueryCheck {

  private final Map<String, ?> description;

  QueryCheck(String openApi) {
    this.description = Json.members(Json.parseStored(openApi));
  }

  void check(Route route, Params query) {
    Object operation =
        member(
            member(description.get("paths"), route.pattern()),
            route.method().toLowerCase(Locale.ROOT));
    List<String> known =
        Json.items(member(operation, "parameters")).stream()
            .map(this::resolved)
            .filter(parameter -> "query".equals(parameter.get("in")))
            .map(parameter -> String.valueOf(parameter.get("name")))
            .toList();
    for (String name : query.names()) {
      if (!known.contains(name)) {
        throw new Refusal(
            Refusal.Why.MALFORMED,
            Text.quote(name) + " is not a parameter of this route" + Spelling.hint(name, known));
      }
    }
  }

  private Map<String, ?> resolved(Object parameter) {
    return Json.members(
        member(parameter, "$ref") instanceof String reference
            ? member(
                member(description.get("components"), "parameters"),
                reference.substring(reference.lastIndexOf('/') + 1))
            : parameter);
  }

  private static @Nullable Object member(@Nullable Object json, String name) {
    return Json.members(json).get(name);
  }
}
