package dev.sitegate.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.settings.Rule;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.Setting;
import dev.sitegate.settings.schema.SchemaFinder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeclarationsTest {
  @TempDir Path folder;

  private Declarations pin(String path, String value) throws IOException {
    Files.writeString(
        folder.resolve("shop.json"),
        Schema.of("shop")
            .section(
                "general", "", Setting.integer("shop.general.size").rule(Rule.positive()).build())
            .build()
            .toString());
    return Declarations.read(
        Config.of(Map.of("sitegate.schemas", folder.toString(), "sitegate.value." + path, value)),
        new SchemaFinder(),
        null,
        List.of());
  }

  @Test
  void aPinIsCheckedAtStartUp() throws IOException {
    assertThat(pin("shop.general.size", "7").pins("shop")).containsOnly(entry("general.size", 7));
    assertThatThrownBy(() -> pin("shop.general.size", "0"))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("sitegate.value.shop.general.size")
        .hasMessageContaining("not above zero");
    assertThatThrownBy(() -> pin("shop.general.sise", "7"))
        .hasMessageContaining("the nearest is sitegate.value.shop.general.size");
  }
}
