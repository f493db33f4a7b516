package dev.sitegate.gate;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.edit.DocumentReader;
import dev.sitegate.json.JsonSource;
import dev.sitegate.live.Node;
import dev.sitegate.model.App;
import dev.sitegate.model.Site;
import dev.sitegate.testing.Sites;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeatureGateTest {
  private static final List<String> WELCOME = List.of("index.html", "index.jsp");

  /** A request is its method, and its URI if that is not its path. */
  private static final Visitors<String> VISITORS =
      new Visitors<>() {
        @Override
        public String methodOf(String request) {
          return request.split(" ")[0];
        }

        @Override
        public String uriOf(String request) {
          return request.contains("/") ? request.substring(request.indexOf('/')) : null;
        }

        @Override
        public List<String> claimedMethods(String request) {
          return request.contains(" as ") ? List.of(request.split(" as ")[1]) : List.of();
        }

        @Override
        public boolean hasBypass(String request, Site site) {
          return request.contains("bypass");
        }
      };

  private final Node node = Sites.node();

  private void load(String document) {
    node.write(
        draft ->
            JsonSource.of("", document.replace('\'', '"'))
                .read(new DocumentReader(draft, true)::read));
  }

  private void define(String members) {
    load("{'apps': {'shop:x': {'default': 'disabled', " + members + "}}}");
  }

  private Answer admit(String path, String request, String... keys) {
    GateOptions options = Sites.options(keys);
    Gate gate = new Gate(options, "", WebappPaths.NONE, Sites.APPS, Sites.CLOCK);
    return new Admission<>(
            options,
            "",
            SiteContexts.NONE,
            VISITORS,
            new FeatureGate<>(gate, WELCOME, VISITORS, Sites.CLOCK),
            Sites.CLOCK)
        .admit(node.view(), gate.decide(node.view(), path, "acme.example", true), request);
  }

  private boolean closes(String path, String request) {
    Answer answer = admit("/acme/shop" + path, request);
    assertThat(answer).isIn(Answer.PASSED, Answer.FEATURE_NOT_FOUND);
    return answer != Answer.PASSED;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /report/**        | /report,/report/,/REPORT/1,/report.json,/report.json/,//report/1,/report;a/1,/report./1,/ report /1,/x/../report,/x\\..\\report,/report\\1,/faces/report/1.xhtml | /,/reports,/report-1,/x/report,/report.d/x
          /report/list      | /report/list/,/report/list.xml,/Report/List.,/report//list,/report/list!show,/report/list/index.jsp | /report,/report/list/1,/report/lists
          /Edit.jsp         | /edit.JSP,/Edit.jsp/,/Edit.jsp.,/Edit.jsp%00.png,/Edit.json.jsp | /Edit.css,/Edit,/Editor.jsp,/x/Edit.jsp
          /help/index.jsp   | /help/,/help,/help//   | /help/more.jsp,/
          /                 | /,/index.jsp,/./       | /cart
          /orders/*/refund  | /orders/7/refund,/orders//7/refund.do | /orders/7,/orders/7/8/refund
          /*.pdf            | /a.pdf,/A.PDF/         | /a.png,/x/a.pdf
          /admin/list.action| /admin/list,/admin/list!input.action,/admin/x/y/list.action,/admin/list!input | /list.action,/admin/list.css,/admin/show.action
          /notes.xhtml      | /notes.jsf,/notes.faces,/notes,/faces/notes.xhtml | /notes.css,/faces/other.xhtml
          /straße/**        | /STRAßE/1              | /strasse/1
          /.git/**          | /.git/config           | /git/config
          """)
  void aPathIsClosedInEverySpellingAndItsNeighboursStayOpen(
      String pattern, String closed, String open) {
    define("'paths': ['" + pattern + "']");
    assertThat(closed.replace("%00", "\0").split(",")).allMatch(path -> closes(path, "GET"));
    assertThat(open.split(",")).noneMatch(path -> closes(path, "GET"));
  }

  @ParameterizedTest
  @CsvSource({
    "/report/free, false",
    "/report/free/1, false",
    "/report/FREE/1, true",
    "/report/free.json, true",
    "/report/free/..\\1, true",
    "/report/login/index.jsp, false"
  })
  void anExceptionHoldsOnlyLetterForLetter(String path, boolean closed) {
    define("'paths': ['/report/**'], 'except': ['/report/free/**', '/report/login/']");
    assertThat(closes(path, "GET")).isEqualTo(closed);
  }

  @ParameterizedTest
  @CsvSource({
    "GET, HEAD, true",
    "HEAD, GET, true",
    "GET, POST, false",
    "POST, post, true",
    "POST, GET, false",
    "DELETE, POST as delete, true",
    "DELETE, POST, false",
    "DELETE, GET as DELETE, false"
  })
  void aMethodNarrowsIt(String method, String request, boolean closed) {
    define("'paths': ['/**'], 'methods': ['" + method + "']");
    assertThat(closes("/cart", request)).isEqualTo(closed);
  }

  @ParameterizedTest
  @CsvSource({
    "/acme/shop/report/../cart, true",
    "/acme/shop/report/%2e%2E/cart, true",
    "/x/../acme/shop/r%65port;a/1/../../cart, true",
    "/acme/shop/x/../cart, false",
    "/acme/shop/c%61rt, false"
  })
  void aUriThatSpringWouldTakeForTheFeaturesIsClosed(String uri, boolean closed) {
    define("'paths': ['/report/**']");
    assertThat(closes("/cart", "GET " + uri)).isEqualTo(closed);
    assertThat(closes("/cart", "GET " + uri.replace("/shop/", "/shop/" + "./".repeat(20))))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "/acme/shop./report",
    "//////acme/shop/report",
    "/acme/blog/..\\shop/report",
    "/acme/shop/report/../x"
  })
  void anOddPrefixIsNoWayRound(String path) {
    define("'paths': ['/report/**']");
    assertThat(admit(path, "GET bypass")).isIn(Answer.FEATURE_NOT_FOUND, Answer.NOT_FOUND);
  }

  @Test
  void aClimbOutOfItIntoAnExemptPathOrAnotherSiteIsRefused() {
    load(
        "{'apps': {'shop:x': {'paths': ['/report/**'], 'default': 'curtained'}}, 'groups': {'gold':"
            + " {'apps': {'shop:x': {'status': 'enabled'}}}}}");
    assertThat(admit("/health", "GET /help/shop/report/../../../health"))
        .isEqualTo(Answer.NOT_FOUND);
    assertThat(admit("/health", "GET /acme/shop/report/../../../health")).isEqualTo(Answer.UNGATED);
    assertThat(admit("/help/shop/up", "GET /help/shop/report/../up", "exempt", "/*/shop/up"))
        .isEqualTo(Answer.NOT_FOUND);
    assertThat(admit("/acme/shop/", "GET /help/shop/report/../../../acme/shop/"))
        .isEqualTo(Answer.NOT_FOUND);
    assertThat(admit("/help/shop/index.html", "GET /help/shop/report/../"))
        .isEqualTo(Answer.FEATURE_CURTAINED);
  }

  @Test
  void aLoginBelowFacesCanBeExcepted() {
    define("'paths': ['/**'], 'except': ['/faces/login.xhtml']");
    assertThat(
            Stream.of("/faces/login.xhtml", "/faces/other.xhtml").map(path -> closes(path, "POST")))
        .containsExactly(false, true);
  }

  @Test
  void theStrictestFeatureDecidesAndABypassOpensOnlyACurtain() {
    load(
        "{'apps': {'shop:all': {'paths': ['/report/**'], 'default': 'curtained'}, 'shop:tax':"
            + " {'paths': ['/report/tax'], 'default': 'disabled'}}, 'groups': {'gold': {'apps':"
            + " {'shop:all': {'status': 'enabled'}}}}}");
    assertThat(admit("/acme/shop/report/1", "GET")).isEqualTo(Answer.PASSED);
    assertThat(admit("/acme/shop/", "GET bypass")).isEqualTo(Answer.PASSED);
    assertThat(admit("/help/shop/report/1", "GET")).isEqualTo(Answer.FEATURE_CURTAINED);
    assertThat(admit("/help/shop/report/1", "GET bypass")).isEqualTo(Answer.BYPASSED);
    assertThat(admit("/help/shop/", "GET bypass"))
        .as("a page that may include it")
        .isEqualTo(Answer.BYPASSED);
    assertThat(admit("/help/shop/report/tax", "GET bypass")).isEqualTo(Answer.FEATURE_NOT_FOUND);
    assertThat(admit("/initech/shop/report/1", "GET")).isEqualTo(Answer.CURTAINED);
    assertThat(admit("/help/shop/report/1", "GET", "exempt", "/*/shop/report/1"))
        .isEqualTo(Answer.UNGATED);
    assertThat(admit("/report/tax", "GET", "routes", "/**=shop"))
        .isEqualTo(Answer.FEATURE_NOT_FOUND);
  }

  @Test
  void aFeatureBeyondTheSixtyFourthIsToldFromTheOneThatSharesItsBit() {
    load(
        IntStream.range(100, 200)
            .mapToObj(
                n ->
                    "'shop:f%d': {'paths': ['/f%d/**'], 'default': '%s'}"
                        .formatted(n, n, n < 164 ? "enabled" : "disabled"))
            .collect(joining(",", "{'apps': {", "}}")));
    assertThat(IntStream.range(100, 200).filter(n -> closes("/f" + n + "/x", "GET")))
        .containsExactlyElementsOf(IntStream.range(164, 200).boxed().toList());
  }

  @Test
  void theSieveLosesNoPathThatAComparisonFinds() {
    Random random = new Random(20_310_301);
    List<String> names =
        List.of(
            "a",
            "ab",
            "a.b",
            "a.action",
            "b.xhtml",
            "faces",
            "*",
            "a*",
            "*.b",
            "index.jsp",
            "É",
            ".a");
    List<String> parts =
        List.of(
            "/a",
            "/a",
            "/A",
            "/ab",
            "/b",
            "/faces",
            "/é",
            "/index.jsp",
            "/",
            "/ ",
            "/.",
            "/.a",
            ".b",
            ".action",
            ".jsf",
            "!x",
            ";x",
            "\\",
            "\\a",
            " ",
            ".");
    int found = 0;
    for (int round = 0; round < 600; round++) {
      String pattern =
          random
                  .ints(1 + random.nextInt(2), 0, names.size())
                  .mapToObj(i -> "/" + names.get(i))
                  .collect(joining())
              + (random.nextBoolean() ? "/**" : "");
      define("'paths': ['" + pattern + "']");
      FeaturePaths paths = new FeaturePaths(node.view().find("acme", 1).app().features(), WELCOME);
      for (int i = 0; i < 200; i++) {
        String path =
            "/"
                + random
                    .ints(random.nextInt(5), 0, parts.size())
                    .mapToObj(parts::get)
                    .collect(joining())
                    .replaceFirst("^/", "");
        List<App> compared = new ArrayList<>();
        paths.find(path, FeatureSieve.ALL, true, methods -> true, compared);
        if (!compared.isEmpty() && !Paths.mayClimb(path)) {
          found++;
          assertThat(paths.candidates(path, 0)).as(pattern + " and " + path).isNotZero();
        }
      }
    }
    assertThat(found).isGreaterThan(3_000);
  }
}
