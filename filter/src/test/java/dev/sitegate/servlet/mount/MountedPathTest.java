package dev.sitegate.servlet.mount;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.gate.Paths;
import dev.sitegate.servlet.webapp.WebappStructure;
import dev.sitegate.testing.Fakes;
import dev.sitegate.testing.Fakes.Call;
import dev.sitegate.testing.Sites;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a mounted application sees of its paths, and what becomes of the links that it writes. */
class MountedPathTest {
  private final ServletContext context = Fakes.webapp("/store", Map.of("/shop/index.jsp", ""));

  private MountedPath mounted(String mode, String path) {
    Mount mount =
        new Mount(
            context, new WebappStructure(context), Sites.options("mount", mode), Sites.node());
    return mount.arrive(path, "localhost", "/store" + Paths.encode(path)).mounted();
  }

  @ParameterizedTest
  @CsvSource({
    "app, /acme/shop/a b, /store/acme/shop, /a b",
    "app, /acme/shop, /store/acme/shop, ''",
    "site, /acme/shop/x, /store/acme, /shop/x",
    "forward, /acme/static/x, /store/acme, /static/x"
  })
  void thePrefixMovesFromThePathToTheContextPath(
      String mode, String path, String contextPath, String target) {
    assertThat(mounted(mode, path))
        .extracting(MountedPath::contextPath, MountedPath::target)
        .containsExactly(contextPath, target);
  }

  @ParameterizedTest
  @CsvSource({
    "/store/WEB-INF/view.jsp, /store/acme/shop/WEB-INF/view.jsp",
    "/store/acme/shop/cart, /store/acme/shop/cart",
    "/storefront/x, /storefront/x",
    "/other/x, /other/x"
  })
  void aUriOfTheContainersGetsThePrefixOnce(String containers, String seen) {
    MountedPath mounted = mounted("app", "/acme/shop/cart");

    assertThat(mounted.translate(mounted.translate(containers))).isEqualTo(seen);
  }

  @Test
  void aForwardKeepsTheApplicationsContextPathBeforeItsNewUri() {
    Call call = new Call(context, "/WEB-INF/view.jsp");
    HttpServletRequest seen =
        mounted("app", "/acme/shop/cart").wrap(call.request(), call.response());
    seen.setAttribute(RequestDispatcher.FORWARD_CONTEXT_PATH, "/store");
    seen.setAttribute(RequestDispatcher.FORWARD_REQUEST_URI, "/store/acme/shop/cart");

    assertThat(
            List.of(
                seen.getContextPath(),
                seen.getRequestURI(),
                seen.getAttribute(RequestDispatcher.FORWARD_CONTEXT_PATH),
                seen.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI)))
        .containsExactly(
            "/store/acme/shop",
            "/store/acme/shop/WEB-INF/view.jsp",
            "/store/acme/shop",
            "/store/acme/shop/cart");
  }

  @Test
  void aContainerThatAsksGetsItsOwnContextPath() {
    MountedPath mounted = mounted("app", "/acme/shop/cart");
    mounted.remappedBy(
        new Remapping() {
          @Override
          public Asker asker(HttpServletRequest request, boolean authenticating) {
            return Asker.CONTAINER;
          }
        });
    Call call = new Call(context, "/cart");

    assertThat(mounted.wrap(call.request(), call.response()))
        .extracting(HttpServletRequest::getContextPath, HttpServletRequest::getRequestURI)
        .containsExactly("/store", "/store/cart");
  }

  @ParameterizedTest
  @CsvSource({
    "next, /store/acme/shop/do/next",
    "../up?a=/../b, /store/acme/shop/up?a=/../b",
    "?page=2, /store/acme/shop/do/x?page=2",
    "/store/shop/list, /store/acme/shop/list",
    "/store/acme/shop/list, /store/acme/shop/list",
    "/store/static/a.css, /store/static/a.css",
    "https://elsewhere.example/store/shop/, https://elsewhere.example/store/shop/"
  })
  void aRedirectIntoTheAppStaysInTheSite(String written, String sent) throws IOException {
    Call call = new Call(context, "/acme/shop/do/x");
    mounted("site", call.path).wrap(call.response(), call.request()).sendRedirect(written);

    assertThat(call.headers).containsEntry("Location", sent);
  }

  @ParameterizedTest
  @CsvSource({
    "/store/login.jsp, /store/acme/shop/login.jsp",
    "http://localhost:8080/store/login.jsp;jsessionid=1,"
        + " http://localhost:8080/store/acme/shop/login.jsp;jsessionid=1",
    "/store/acme/shop/cart, /store/acme/shop/cart",
    "//elsewhere.example/store/x, //elsewhere.example/store/x"
  })
  void theContainersRedirectToItsLoginGetsThePrefix(String written, String sent) {
    assertThat(mounted("app", "/acme/shop/cart").loginRedirect(written, "localhost"))
        .isEqualTo(sent);
  }

  @ParameterizedTest
  @CsvSource({
    "a=1; Path=/store, a=1; Path=/store/acme/shop",
    "a=1; Path=/store/cart, a=1; Path=/store/acme/shop/cart",
    "a=1; Path=/store/acme/shop, a=1; Path=/store/acme/shop",
    "a=1; Path=/, a=1; Path=/"
  })
  void aCookieForTheWholeWebappIsForItsSiteAlone(String written, String sent) {
    Call call = new Call(context, "/cart");
    mounted("app", "/acme/shop/cart")
        .wrap(call.response(), call.request())
        .addHeader("Set-Cookie", written);

    assertThat(call.headers).containsEntry("Set-Cookie", sent);
  }
}
