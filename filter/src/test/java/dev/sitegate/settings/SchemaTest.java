package dev.sitegate.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.settings.schema.SchemaFinder;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaTest {
  private static Schema withField(String field) {
    return Schema.parse(
        "{\"app\": \"shop\", \"sections\": [{\"name\": \"general\", \"fields\": [\n"
            + field
            + "]}]}");
  }

  @Test
  void javaAndJsonGiveTheSameSchema() {
    Schema java =
        Schema.of("shop")
            .section(
                "general",
                "",
                Setting.decimal("shop.general.tax")
                    .label("Tax")
                    .help("A <b>rate</b>")
                    .defaultValue(new BigDecimal("0.20"))
                    .step(new BigDecimal("0.01"))
                    .rule(Rule.range(0, 1).withMessage("No."))
                    .build(),
                Setting.choice("shop.general.money")
                    .choice("eur", "Euro")
                    .order(-1)
                    .secret("payments")
                    .build())
            .build();
    Schema json =
        withField(
            """
            {"name": "tax", "type": "Decimal", "label": "Tax", "help": "A <b>rate</b>", "default": "0.20", "step": 0.01,
             "rules": [{"rule": "range", "min": "0", "max": 1, "message": "No."}]},
            {"name": "money", "type": "choice", "choices": [{"value": "eur", "label": "Euro"}], "order": "-1", "secret": "TRUE", "keyset": "payments"}\
            """);

    assertThat(java).hasToString(json.toString());
    assertThat(java.fields().keySet()).containsExactly("general.money", "general.tax");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"name": "a b", "type": "string"}                                                   | "a b" is not a valid field name
          {"name": "a", "type": "text"}, {"name": "a", "type": "text"}                        | duplicate field shop.general.a
          {"name": "a", "type": "integer", "default": 0, "rules": [{"rule": "positive"}]}     | shop.general.a: the default does not fit: 0 is not above zero
          {"name": "a", "type": "decimal", "default": "0.15", "step": "0.1"}                  | shop.general.a: the default does not fit: 0.15 is not a multiple
          {"name": "a", "type": "choice", "default": "x", "choices": ["y"]}                   | shop.general.a: the default does not fit: "x" is not one of y
          {"name": "a", "type": "choice"}                                                     | shop.general.a needs choices
          {"name": "a", "type": "strnig"}                                                     | shop.general.a: "strnig" is not a type
          {"name": "a", "type": "string", "secert": true}                                     | the nearest is secret
          {"name": "a", "type": "boolean", "rules": [{"rule": "email"}]}                      | email does not apply to the type boolean
          {"name": "a", "type": "string", "rules": [{"rule": "regex", "pattern": "("}]}       | is not a regular expression
          {"name": "a", "type": "string", "inject": [{"via": "magic", "key": "k"}]}           | is not a way to inject
          """)
  void aFaultNamesItsFieldAndItsLine(String field, String message) {
    assertThatThrownBy(() -> withField(field))
        .hasMessageContaining("line 2")
        .hasMessageContaining(message);
  }

  @Test
  void faultsInJavaNameTheirFieldToo() {
    Setting<String> title = Setting.string("shop.general.title").build();

    assertThatThrownBy(
            () ->
                Setting.integer("shop.general.size").defaultValue(0).rule(Rule.positive()).build())
        .hasMessageContaining("shop.general.size: the default does not fit");
    assertThatThrownBy(() -> Schema.of("shop").section("general", "", title, title).build())
        .hasMessageContaining("duplicate field shop.general.title");
    assertThatThrownBy(() -> Schema.of("shop").section("other", "", title))
        .hasMessageContaining("shop.general.title");
  }

  @Test
  void theDefaultOfASecretIsServedButNeverPublished() {
    Schema schema =
        withField(
            "{\"name\": \"key\", \"type\": \"string\", \"secret\": true, \"default\":"
                + " \"planted\"}");

    assertThat(schema.fields().get("general.key").defaultValue()).isEqualTo("planted");
    assertThat(schema.toString()).doesNotContain("planted");
  }

  @Test
  void moreThanAThousandFieldsAreRefused() {
    assertThatThrownBy(
            () ->
                withField(
                    IntStream.rangeClosed(0, 1000)
                        .mapToObj(i -> "{\"name\": \"f" + i + "\", \"type\": \"text\"}")
                        .collect(joining(","))))
        .hasMessageContaining("limit of 1,000 fields");
  }

  @Test
  void aSchemaIsFoundInAJarThatHasNoFolderEntries(@TempDir Path folder) throws IOException {
    Path jar = folder.resolve("an app+1.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("META-INF/sitegate/shop.json"));
      out.write("{\"app\": \"shop\"}".getBytes(UTF_8));
    }
    Files.writeString(folder.resolve("other.json"), "{\"app\": \"shop\", \"version\": 2}");

    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      assertThat(new SchemaFinder().classPath(loader, List.of()).found()).containsOnlyKeys("shop");
      assertThatThrownBy(() -> new SchemaFinder().folder(folder).classPath(loader, List.of()))
          .hasMessageContaining("two different schemas");
    }
  }
}
