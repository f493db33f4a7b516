package dev.sitegate.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.config.Config;
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.live.Node;
import dev.sitegate.live.View;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.testing.Sites;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdmissionTest {
  private final Node node = Sites.node();
  private final List<String> started = new ArrayList<>();
  private View passedOver;

  /** A request here is the list of what is true of its visitor. */
  private Answer admit(GateOptions options, String path, String facts) {
    Visitors<String> visitors =
        new Visitors<>() {
          @Override
          public boolean hasBypass(String request, Site site) {
            return request.contains("bypass");
          }

          @Override
          public boolean mayBypassByRole() {
            return facts.contains("roles");
          }

          @Override
          public boolean mayEnter(String request, View view, Decision decision) {
            return !request.contains("foreign");
          }

          @Override
          public boolean canAskAgain(String request) {
            return !request.contains("dispatch");
          }

          @Override
          public View passedOverAt(String request) {
            return passedOver;
          }
        };
    SiteContexts contexts =
        new SiteContexts() {
          @Override
          public boolean awaitStart(String site, String app) {
            started.add(site);
            return facts.contains("starts");
          }

          @Override
          public boolean isHeld(String site, String app) {
            return facts.contains("held");
          }
        };
    Gate gate = new Gate(options, "", WebappPaths.NONE, Sites.APPS, Sites.CLOCK);
    Decision decision = gate.decide(node.view(), path, "", true);
    return new Admission<>(
            options,
            "",
            contexts,
            visitors,
            new FeatureGate<>(gate, List.of(), visitors, Sites.CLOCK),
            Sites.CLOCK)
        .admit(node.view(), decision, facts);
  }

  private static GateOptions withMountedShop() {
    return new GateOptions(
        Config.of(Map.of()), List.of(new WarMount("shop", "/{site}/{app}")), false);
  }

  @ParameterizedTest
  @CsvSource({
    "/acme/shop/, '', PASSED",
    "/acme/shop/, bypass, PASSED",
    "/acme/shop/, foreign, NOT_FOUND",
    "/acme/shop/, held, CURTAINED",
    "/initech/shop/, '', CURTAINED",
    "/initech/shop/, roles, CURTAINED",
    "/initech/shop/, bypass, BYPASSED",
    "/initech/shop/, bypass held, CURTAINED",
    "/initech/shop/, bypass foreign, NOT_FOUND",
    "/off/shop/, bypass, NOT_FOUND",
    "/static/, held, UNGATED",
    "/static/, foreign, NOT_FOUND"
  })
  void aBypassOpensOnlyACurtain(String path, String facts, Answer expected) {
    assertThat(admit(Sites.options(), path, facts)).isEqualTo(expected);
    assertThat(started).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "/acme/shop/, '', CURTAINED, true",
    "/acme/shop/, starts, ASK_AGAIN, true",
    "/acme/shop/, starts dispatch, CURTAINED, false",
    "/initech/shop/, starts, CURTAINED, false",
    "/initech/shop/, starts bypass, ASK_AGAIN, true",
    "/initech/shop/, starts roles, ASK_AGAIN, true",
    "/off/shop/, starts, NOT_FOUND, false",
    "/acme/blog/, bypass, BYPASSED, false"
  })
  void aContextThatIsDownIsStartedOnlyForSomebodyWhoMayGetIn(
      String path, String facts, Answer expected, boolean starts) {
    assertThat(admit(withMountedShop(), path, facts)).isEqualTo(expected);
    assertThat(started).hasSize(starts ? 1 : 0);
  }

  @Test
  void anAppThatWasDisabledAsTheRequestArrivedShowsNoCurtain() {
    passedOver = node.view();
    node.write(draft -> StatusEdits.setStatus(draft, Scope.site("off"), "", Status.ENABLED));

    assertThat(admit(withMountedShop(), "/off/shop/", "starts")).isEqualTo(Answer.NOT_FOUND);
    assertThat(started).isEmpty();
  }
}
