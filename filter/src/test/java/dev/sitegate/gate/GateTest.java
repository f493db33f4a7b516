package dev.sitegate.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.live.View;
import dev.sitegate.testing.Sites;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each mount makes of a path. RouterTest has the routes alone. */
class GateTest {
  private static final View VIEW = Sites.node().view();

  private static Gate gate(String mount) {
    WebappPaths own =
        new WebappPaths(
            List.of("/shop/", "/static/", "/help/", "/help/faq.html", "/staff/"),
            List.of("/api/*"),
            mount.equals("forward") ? List.of("/staff/*") : List.of());
    return new Gate(
        Sites.options("mount", mount, "exempt", "{context}/*/shop/health, {context}/static/**"),
        "",
        own,
        Sites.APPS,
        Sites.CLOCK);
  }

  /** The verdict, the site, and the path that serves it or the detour. */
  private static String told(Decision decision) {
    return decision.verdict()
        + (decision.lacksSite() ? " without a site" : "")
        + (decision.site() == null || decision.verdict() == Verdict.NOT_FOUND
            ? ""
            : " " + decision.site().id())
        + (decision.mountPrefix() == null
            ? ""
            : " as " + decision.target() + " in " + decision.mountPrefix())
        + (decision.detour() == null ? "" : " by way of " + decision.detour());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          none    | /acme/shop/x                    | PASS acme
          none    | /shop/x                         | UNGATED
          app     | /acme/shop/x                    | PASS acme as /x in /acme/shop
          app     | /initech/shop/x                 | CURTAIN initech as /x in /initech/shop
          app     | /off/shop/x                     | NOT_FOUND
          app     | /x                              | NOT_FOUND without a site
          app     | /static/a.css                   | UNGATED
          app     | /static/shop/x                  | UNGATED
          app     | /initech/shop/health            | UNGATED initech as /health in /initech/shop
          app     | /acme/shop/../../initech/shop/x | CURTAIN initech as /x in /initech/shop
          app     | /acme./shop/x                   | NOT_FOUND
          site    | /acme/shop/x                    | PASS acme as /shop/x in /acme
          site    | /shop/x                         | NOT_FOUND without a site
          site    | /SHOP;a/x                       | NOT_FOUND without a site
          site    | /acme/static/a.css              | UNGATED acme as /static/a.css in /acme
          site    | /off/static/a.css               | UNGATED
          site    | /acme/initech/shop/x            | NOT_FOUND
          site    | /help/faq.html                  | UNGATED
          site    | /help/static/a.css              | UNGATED help as /static/a.css in /help
          site    | /acme/staff/list                | UNGATED acme as /staff/list in /acme
          forward | /acme/staff/list                | UNGATED acme by way of /staff/list
          forward | /acme                           | UNGATED acme by way of /acme/
          forward | /acme/WEB-INF/web.xml           | NOT_FOUND
          forward | /help/static/a.css              | UNGATED
          """)
  void decidesWhatAClientAsksFor(String mount, String path, String expected) {
    assertThat(told(gate(mount).decide(VIEW, path, "", true))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          site | /initech | /shop/x      | CURTAIN initech as /shop/x in /initech
          site | /acme    | /shop/x      | PASS acme as /shop/x in /acme
          site | /acme    | /static/x    | UNGATED
          site |          | /shop/x      | NOT_FOUND without a site
          app  |          | /acme/shop/x | PASS acme as /x in /acme/shop
          app  |          | /x           | UNGATED
          """)
  void aLaterDispatchIsGatedForTheSiteThatItsRequestIsIn(
      String mount, String within, String path, String expected) {
    assertThat(told(gate(mount).decideLater(VIEW, path, "", within))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          app  | /acme/shop/       | /index.jsp      | PASS acme as / in /acme/shop
          app  | /acme/shop/x      | /initech/shop/x | PASS acme as /x in /acme/shop
          app  | /static/x         | /acme/shop/x    | NOT_FOUND
          site | /initech/static/x | /shop/x         | CURTAIN initech as /shop/x in /initech
          site | /initech/shop/x   | /static/x       | CURTAIN initech as /shop/x in /initech
          none | /acme/shop/x      | /initech/shop/x | CURTAIN initech
          """)
  void aPathThatTheContainerHasRewrittenOpensNothing(
      String mount, String asked, String served, String expected) {
    Gate gate = gate(mount);

    assertThat(told(gate.confirm(VIEW, gate.decide(VIEW, asked, "", true), served, "")))
        .isEqualTo(expected);
  }

  @Test
  void onlyAnExemptPathWithinAnAppIsNeverGatedAgain() {
    assertThat(
            Stream.of("/initech/shop/health", "/static/a.css")
                .map(path -> gate("app").decide(VIEW, path, "", true).isFinal()))
        .containsExactly(true, false);
  }
}
