package dev.sitegate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.config.Config;
import dev.sitegate.live.Declarations;
import dev.sitegate.live.Node;
import dev.sitegate.settings.UnknownAppException;
import dev.sitegate.settings.schema.SchemaFinder;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Which node answers, where several in one class loader serve an app. */
class NodesTest {
  private static Node node(String status) {
    Config config = Config.of(Map.of("sitegate.status", status, "sitegate.apps", "kiosk"));
    return new Node(
            config,
            Declarations.read(config, new SchemaFinder(), null, List.of()),
            Clock.systemUTC(),
            status)
        .start();
  }

  @Test
  void aRequestsOwnNodeAnswersAndAnAppThatNoneServesIsNamed() {
    List<Node> nodes = List.of(node("enabled"), node("curtained"));
    List<Registration> running = nodes.stream().map(Binding::serve).toList();
    try {
      for (Node node : nodes) {
        SiteApp own = new Binding.Webapp(node).siteApp(node.view(), node.view().find("acme", 0));
        Binding.bind(own);
        assertThat(Sitegate.status("globex", "kiosk")).isEqualTo(own.status());
      }
      assertThatThrownBy(() -> Sitegate.status("acme", "kisok"))
          .isInstanceOf(UnknownAppException.class)
          .hasMessageContaining("kiosk");
    } finally {
      Binding.bind(null);
      running.forEach(Registration::close);
    }
  }
}
