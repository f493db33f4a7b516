package dev.sitegate.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTest {
  @TempDir Path folder;

  private static Config load(
      Map<String, String> system, Map<String, String> environment, Map<String, String> initParams) {
    Properties properties = new Properties();
    properties.putAll(system);
    return Config.load(properties, environment, ConfigSource.of("the init-params", initParams));
  }

  private Config fromFile(byte[] content) throws IOException {
    return load(
        Map.of(),
        Map.of(),
        Map.of("sitegate.config", Files.write(folder.resolve("s.properties"), content).toString()));
  }

  @Test
  void theFirstSourceWins() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.properties"),
            "sitegate.store=file\n"
                + "sitegate.apps=file\n"
                + "sitegate.base-template=file\n"
                + "sitegate.poll=file");
    Config config =
        load(
            Map.of("sitegate.store", "system"),
            Map.of("SITEGATE_STORE", "env", "SITEGATE_BASE_TEMPLATE", "env"),
            Map.of(
                "sitegate.base-template",
                "param",
                "sitegate.apps",
                "param",
                "sitegate.config",
                file.toString()));

    assertThat(
            Stream.of(
                    ConfigKey.STORE,
                    ConfigKey.BASE_TEMPLATE,
                    ConfigKey.APPS,
                    ConfigKey.POLL,
                    ConfigKey.NAMESPACE)
                .map(config::get))
        .containsExactly("system", "env", "param", "file", "sitegate");
  }

  @Test
  void anUnknownKeyIsNamedWithTheNearestValidOne() {
    assertThatThrownBy(() -> load(Map.of(), Map.of(), Map.of("sitegate.stor", "x")))
        .hasMessage(
            "Unknown key \"sitegate.stor\" in the init-params; the nearest is sitegate.store");
    assertThatThrownBy(() -> load(Map.of(), Map.of("SITEGATE_ROUTS", "x"), Map.of()))
        .hasMessageContaining("the nearest is SITEGATE_ROUTES");
  }

  @Test
  void theVariablesThatKubernetesAddsForAServiceAreNotOurs() {
    Map<String, String> links =
        Map.of(
            "SITEGATE_PORT",
            "tcp://192.0.2.1:80",
            "SITEGATE_ADMIN_SERVICE_HOST",
            "192.0.2.1",
            "SITEGATE_PORT_80_TCP_ADDR",
            "192.0.2.1",
            "SITEGATE_VALUE_MAIL_SERVICE_HOST",
            "mine");

    assertThat(load(Map.of(), links, Map.of()).find(ConfigKey.VALUE, "mail.service.host"))
        .isEqualTo("mine");
  }

  @Test
  void aBadValueNamesItsKeyAndSource() {
    assertThatThrownBy(
            () ->
                load(Map.of("sitegate.poll", "2"), Map.of(), Map.of())
                    .duration(ConfigKey.POLL, Duration.ZERO))
        .hasMessageStartingWith(
            "sitegate.poll in the system properties: is not a duration with a unit");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "ISO-8859-1, false"
  })
  void aPropertiesFileIsReadAsItWasSaved(String charset, boolean mark) throws IOException {
    Config config =
        fromFile(
            ((mark ? "\ufeff" : "")
                    + "sitegate.curtain.message = Zurück um fünf  \r\n sitegate.apps= a , b \r\n")
                .getBytes(charset));

    assertThat(config.get(ConfigKey.CURTAIN_MESSAGE)).isEqualTo("Zurück um fünf");
    assertThat(config.list(ConfigKey.APPS, app -> app)).containsExactly("a", "b");
  }

  @Test
  void aDuplicateKeyInAFileIsRefused() {
    assertThatThrownBy(
            () -> fromFile("sitegate.status=disabled\nsitegate.status=enabled".getBytes(UTF_8)))
        .hasMessageContaining("duplicate key \"sitegate.status\"");
  }

  @Test
  void aRelativePathInAFileStartsBesideIt() throws IOException {
    assertThat(fromFile("sitegate.schemas=schemas".getBytes(UTF_8)).path(ConfigKey.SCHEMAS, ""))
        .isEqualTo(folder.resolve("schemas"));
  }

  @Test
  void theReferenceListsEveryKeyWithItsDefault() throws IOException {
    Map<String, String> documented = new TreeMap<>();
    Pattern.compile("(?m)^\\| `(sitegate\\.[^`]+)` \\| `?(.*?)`? ?\\|")
        .matcher(Files.readString(Path.of("../docs/configuration.md")))
        .results()
        .forEach(row -> documented.put(row.group(1), row.group(2).strip()));

    assertThat(documented)
        .isEqualTo(
            Arrays.stream(ConfigKey.values())
                .collect(Collectors.toMap(ConfigKey::toString, ConfigKey::fallback)));
  }

  @Test
  void anEmptyValueTakesBackABypassButNeverWhatIsGated() {
    assertThat(
            load(
                    Map.of(),
                    Map.of("SITEGATE_BYPASS_ROLES", ""),
                    Map.of("sitegate.bypass.roles", "staff"))
                .get(ConfigKey.BYPASS_ROLES))
        .isEmpty();
    assertThatThrownBy(
            () ->
                load(
                    Map.of(),
                    Map.of("SITEGATE_ROUTES", ""),
                    Map.of("sitegate.routes", "/wiki/**=wiki")))
        .hasMessageStartingWith(
            "sitegate.routes is empty in the environment, which would hide its value in the"
                + " init-params");
  }
}
