package dev.sitegate.servlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.Binding;
import dev.sitegate.edit.LimitEdits;
import dev.sitegate.files.CurtainFiles;
import dev.sitegate.gate.SiteContexts;
import dev.sitegate.live.Node;
import dev.sitegate.live.Outcome;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Preview;
import dev.sitegate.model.RequestLimit;
import dev.sitegate.model.Scope;
import dev.sitegate.secrets.Digests;
import dev.sitegate.store.MemoryStore;
import dev.sitegate.testing.Fakes;
import dev.sitegate.testing.Fakes.Call;
import dev.sitegate.testing.Sites;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The gate's answers and its curtain, with no container. The system tests run it in real ones. */
class WebappGateTest {
  private final Map<String, String> files = new HashMap<>();
  private final ServletContext context = Fakes.webapp("", files);
  private final List<String> reached = new ArrayList<>();
  private Node node = Sites.node();

  private WebappGate gate(String... keys) {
    FilterConfig filter =
        Fakes.of(FilterConfig.class, Map.of("getServletContext", none -> context));
    return new WebappGate(Sites.options(keys), node, filter, context, SiteContexts.NONE)
        .startWithoutContainer();
  }

  private Call send(WebappGate gate, String path, Consumer<Call> setUp) {
    Call call = new Call(context, path);
    setUp.accept(call);
    dispatch(gate, call);
    return call;
  }

  private void dispatch(WebappGate gate, Call call) {
    try {
      gate.doFilter(
          call.request(),
          call.response(),
          (request, response) ->
              reached.add(Binding.current() == null ? "no site" : Binding.current().siteId()));
    } catch (IOException | ServletException e) {
      throw new AssertionError(e);
    }
  }

  private Call get(String path) {
    return send(gate(), path, call -> {});
  }

  @ParameterizedTest
  @CsvSource({
    "/acme/shop/, 200, acme, PASSED",
    "/initech/shop/, 503, , CURTAINED",
    "/off/shop/, 404, , NOT_FOUND",
    "/nobody/shop/, 404, , NOT_FOUND",
    "/static/a.css, 200, no site, "
  })
  void onlyWhatIsOpenReachesTheApplicationAndEachAnswerIsCountedOnce(
      String path, int status, String site, Outcome counted) {
    assertThat(get(path).status).isEqualTo(status);
    assertThat(reached).isEqualTo(Stream.ofNullable(site).toList());
    assertThat(Binding.current()).isNull();
    assertThat(Outcome.values())
        .allMatch(outcome -> node.stats().total(outcome) == (outcome == counted ? 1 : 0));
  }

  @Test
  void aNodeWithNoViewAsksVisitorsBackSoon() {
    node = Sites.blindNode(new MemoryStore());
    Call call = get("/acme/shop/");

    assertThat(List.of(call.status, call.headers.get("Retry-After"))).containsExactly(503, "5");
    assertThat(reached).isEmpty();
  }

  @Test
  void aForwardIsGatedOnlyIfItsRequestWasNot() {
    WebappGate gate = gate();
    for (String first : List.of("/acme/shop/", "/static/")) {
      Call call = send(gate, first, same -> {});
      call.type = DispatcherType.FORWARD;
      call.path = "/initech/shop/";
      dispatch(gate, call);
      reached.add("status " + call.status);
    }

    assertThat(reached).containsExactly("acme", "acme", "status 200", "no site", "status 503");
  }

  @ParameterizedTest
  @CsvSource({"GET, true", "POST, true", "PUT, true", "DELETE, true", "HEAD, false"})
  void theCurtainAnswersEveryMethodAndShowsItsMessageAsText(String method, boolean hasBody) {
    Call call =
        send(gate("curtain.status", "502"), "/initech/shop/cart", asked -> asked.method = method);

    assertThat(call.status).isEqualTo(502);
    assertThat(call.headers)
        .containsEntry("Retry-After", "300")
        .containsEntry("Cache-Control", "no-store");
    assertThat(call.body()).matches(hasBody ? "(?s).*Initech.*&lt;b&gt;Back soon.*" : "");
  }

  @Test
  void aScriptIsToldInJsonWhenTheAppOpensAgain() {
    Call call =
        send(
            gate(), "/acme/blog/", asked -> asked.requestHeaders.put("Accept", "application/json"));

    assertThat(call.headers)
        .containsEntry("Retry-After", "3600")
        .containsEntry("Content-Type", "application/problem+json");
    assertThat(call.body())
        .contains("\"site\":\"acme\"", "\"app\":\"blog\"", "\"until\":\"2030-01-01T01:00:00Z\"");
  }

  @Test
  void aSitesOwnCurtainFindsItsImagesFromAnyDepth() {
    files.put(CurtainFiles.HTML, "<head></head>the application's");
    files.put("/WEB-INF/sites/acme" + CurtainFiles.HTML, "<head></head>acme's");
    Sites.store(node, Scope.site("acme"), CurtainFiles.FOLDER + "look.css", "acme's style");

    assertThat(
            Stream.of("/acme/blog/a/b/c", "/initech/shop/", "/acme/blog/_sitegate/look.css")
                .map(path -> get(path).body()))
        .containsExactly(
            "<head><base href=\"/acme/blog/_sitegate/\"></head>acme's",
            "<head><base href=\"/initech/shop/_sitegate/\"></head>the application's",
            "acme's style");
    assertThat(get("/initech/shop/_sitegate/look.css").status).isEqualTo(503);
  }

  @Test
  void aCurtainThatFailsGivesWayToTheBuiltInOneAndIsReported() {
    files.put(CurtainFiles.HTML, "own");
    WebappGate gate = gate();
    files.clear();

    assertThat(send(gate, "/initech/shop/", call -> {}).body()).contains("Back soon");
    assertThat(node.report().problems()).singleElement().asString().contains("curtain.html failed");
  }

  @ParameterizedTest
  @CsvSource({
    "/initech/shop/, token, 200",
    "/initech/shop/, wrong, 503",
    "/acme/blog/, token, 503"
  })
  void aPreviewLinkOpensItsOwnSitesCurtainAndIsRemembered(String path, String token, int status) {
    Preview preview = new Preview("", Sites.CLOCK.instant().plusSeconds(60));
    node.write(
        draft ->
            draft.put(
                new Key(Kind.PREVIEW, "initech", "", Digests.sha256("token")),
                Codec.PREVIEW.write(preview)));

    Call call = send(gate(), path, asked -> asked.query = "sitegate-preview=" + token);

    assertThat(call.status).isEqualTo(status);
    assertThat(call.headers.getOrDefault("Set-Cookie", ""))
        .matches(status == 200 ? "sitegate-preview-initech=token; Max-Age=60;.*" : "");
    assertThat(call.headers).containsEntry("Cache-Control", "no-store");
  }

  @ParameterizedTest
  @CsvSource({
    "/initech/shop/, 192.0.2.1, 200",
    "/initech/shop/, 198.51.100.1, 503",
    "/off/shop/, 192.0.2.1, 404"
  })
  void aListedNetworkPassesACurtainButNothingThatIsDisabled(
      String path, String address, int status) {
    assertThat(
            send(gate("bypass.networks", "192.0.2.0/24"), path, call -> call.address = address)
                .status)
        .isEqualTo(status);
  }

  @Test
  void theReadyPathNeedsAViewButNoSite() {
    assertThat(send(gate("ready-path", "/ready"), "/ready", call -> {}).status).isEqualTo(200);
    node = Sites.blindNode(new MemoryStore());
    assertThat(send(gate("ready-path", "/ready"), "/ready", call -> {}).status).isEqualTo(503);
    assertThat(reached).isEmpty();
    assertThatThrownBy(() -> gate("ready-path", "ready"))
        .hasMessageContainingAll("sitegate.ready-path", "begins with /");
  }

  @Test
  void aDispatchIntoAnotherWebappOfItsSiteTakesNoSecondPlace() throws Exception {
    node.write(
        draft ->
            LimitEdits.change(
                draft, Scope.site("acme"), "", old -> new RequestLimit(1, RequestLimit.UNSET)));
    WebappGate gate = gate();
    Call call = new Call(context, "/acme/shop/");
    List<Integer> statuses = new ArrayList<>();

    gate.doFilter(
        call.request(),
        call.response(),
        (request, response) -> {
          statuses.add(
              send(gate, "/acme/shop/", other -> other.type = DispatcherType.FORWARD).status);
          statuses.add(send(gate, "/acme/shop/", other -> {}).status);
          reached.add(
              request.getAttribute("dev.sitegate.site") + " " + request.getAttribute("sitegate"));
        });

    assertThat(statuses).containsExactly(200, 429);
    assertThat(reached).containsExactly("acme", "acme acme");
    assertThat(node.stats().getLimited()).isEqualTo(1);
  }
}
