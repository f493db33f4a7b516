package dev.sitegate.admin.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.sitegate.admin.api.Api;
import dev.sitegate.admin.http.Bundled;
import dev.sitegate.json.Json;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Holds each answer of the API to openapi.json, where it must be described, member for member. */
final class OpenApiCheck {
  private static final Pattern API =
      Pattern.compile("(?:/admin)?(/(?:api|ofrep)/[^?]*|/health)(?:\\?.*)?");
  private static final JsonNode DESCRIPTION =
      Json.parseStored(Bundled.text(Api.class, "openapi.json"), JsonNode.class);
  private static final SchemaRegistry SCHEMAS =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

  static {
    // A member that the description lacks is a fault too. The site document has a page of its own.
    ((ObjectNode) DESCRIPTION.at("/components/schemas")).putObject("Document");
    close(DESCRIPTION);
  }

  private OpenApiCheck() {}

  private static void close(JsonNode node) {
    node.forEach(OpenApiCheck::close);
    if (node.has("properties") && !node.path("additionalProperties").isObject()) {
      ((ObjectNode) node).put("additionalProperties", false);
    }
  }

  static void check(String method, String target, Http.Reply reply) {
    Matcher path = API.matcher(target);
    if (!path.matches()
        || !reply.header("Content-Type").contains("json")
        || reply.body().isEmpty()) {
      return;
    }
    JsonNode responses =
        DESCRIPTION
            .get("paths")
            .propertyStream()
            .filter(
                endpoint ->
                    path.group(1).matches(endpoint.getKey().replaceAll("\\{\\w+}", "[^/]+")))
            .map(
                endpoint ->
                    endpoint.getValue().path(method.toLowerCase(Locale.ROOT)).path("responses"))
            .findFirst()
            .orElse(DESCRIPTION.path("no such route"));
    String type = reply.header("Content-Type").replaceFirst(";.*", "");
    // Any endpoint, and one that does not exist, may answer with a problem.
    JsonNode response =
        type.equals("application/problem+json")
            ? DESCRIPTION.at("/components/responses/Problem")
            : responses.path(Integer.toString(reply.status()));
    if (response.has("$ref")) {
      response = DESCRIPTION.at(response.get("$ref").asText().substring(1));
    }
    JsonNode schema = response.path("content").path(type).path("schema");
    String request = method + " " + target + " -> " + reply.status();
    assertThat(schema.isObject()).as("openapi.json describes " + request).isTrue();

    ObjectNode whole = schema.deepCopy();
    whole.set("components", DESCRIPTION.get("components"));
    assertThat(SCHEMAS.getSchema(whole).validate(Json.parseStored(reply.body(), JsonNode.class)))
        .as(request)
        .isEmpty();
  }
}
