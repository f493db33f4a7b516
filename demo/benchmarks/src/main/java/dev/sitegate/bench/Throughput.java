package dev.sitegate.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.traffic.Span;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Requests a second on one Tomcat, with Sitegate and without. The control is a second "without".
 */
final class Throughput {
  private static final String STORE = "throughput";
  private static final String STYLE = ".tile { margin: 0 auto; color: #123456 }\n".repeat(150);
  static final String PAGE =
      """
      <%@ page contentType="text/html;charset=UTF-8" %>
      <% session.setAttribute("seen", request.getServletPath()); %>
      <link rel="stylesheet" href="${pageContext.request.contextPath}/shop.css">
      <h1>Cart</h1><p>${sessionScope.seen}</p>
      """;

  private static final class Hello extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.getOutputStream().write('!');
    }
  }

  private Throughput() {}

  static void measure(Lab lab) throws Exception {
    try (Services store = lab.store(STORE, 100)) {
      store.files.put(
          Lab.ACTOR, Key.file(Scope.site("site4"), "", "/shop.css"), STYLE.getBytes(UTF_8));
      emptiestServlet(lab);
      Lab.check(
          store.traffic.series(Lab.ACTOR, Scope.site("site1"), "app1", Span.HOUR).total().passed()
              > 1_000,
          "the traffic counts");
      mountedPage(lab);
      staticFile(lab);
    }
  }

  private static void emptiestServlet(Lab lab) throws Exception {
    try (Webapps webapps = new Webapps(lab)) {
      Path folder = webapps.folder(Map.of("WEB-INF/sites/site1/own.css", ""));
      webapps.withServlet("/plain", folder, new Hello());
      webapps.withServlet("/again", folder, new Hello());
      webapps.gated(webapps.withServlet("/gated", folder, new Hello()), STORE, Map.of());
      try (Load load = new Load(webapps.start())) {
        Lab.check(load.get("/gated/site1/app2/").statusCode() == 503, "the curtain");
        Turns turns = new Turns();
        for (String name : List.of("plain", "again", "gated")) {
          turns.add(name, load.of("/" + name + "/site1/app1/products/42", "!"));
        }
        report(
            lab,
            "throughput_vs_bare",
            0.98,
            turns.warmUp(40).take(lab.rounds(200, 1_000)),
            "gated");
      }
    }
  }

  /** The real contexts lie on a Tomcat of their own, which Sitegate's valve is no part of. */
  private static void mountedPage(Lab lab) throws Exception {
    try (Webapps real = new Webapps(lab);
        Webapps mounted = new Webapps(lab);
        Webapps byHost = new Webapps(lab);
        Webapps control = new Webapps(lab)) {
      Path folder = real.folder(Map.of("cart.jsp", PAGE));
      real.withPages("/site1/app1", folder);
      control.withPages("/site1/app1", folder);
      mounted.gated(
          mounted.withPages("", folder),
          STORE,
          Map.of("sitegate.apps", "app1", "sitegate.mount", "app"));
      byHost.gated(
          byHost.withPages("/site1/app1", folder),
          STORE,
          Map.of("sitegate.routes", "{context}/**=app1", "sitegate.hosts", "{site}.shops.example"));
      try (Load plain = new Load(real.start());
          Load hosted = new Load(byHost.start());
          Load again = new Load(control.start());
          Load gated = new Load(mounted.start())) {
        String path = "/site1/app1/cart.jsp";
        String link = "href=\"/site1/app1/shop.css\"";
        Turns turns =
            new Turns()
                .add("plain", plain.of(path, link))
                .add("again", again.of(path, link))
                .add("gated", gated.of(path, link))
                .add("hosted", hosted.of("site1.shops.example", path, link));
        report(
            lab, "mounted_vs_context", 0.95, turns.warmUp(50).take(lab.rounds(160, 800)), "gated");
        lab.results.note(
            "The same page in a shared context, with sessions by host: %.2f",
            turns.ratio("hosted", "plain"));
      }
    }
  }

  private static void staticFile(Lab lab) throws Exception {
    try (Webapps webapps = new Webapps(lab)) {
      Path bare = webapps.folder(Map.of("shop.css", STYLE));
      webapps.withPages("/plain/app1", bare);
      webapps.withPages("/again/app1", bare);
      Path folder = webapps.folder(Map.of("shop.css", "", "WEB-INF/sites/site1/shop.css", STYLE));
      for (String path : List.of("/site1/app1", "/site4/app1")) {
        webapps.gated(
            webapps.withPages(path, folder), STORE, Map.of("sitegate.routes", "/{site}/{app}/**"));
      }
      try (Load load = new Load(webapps.start())) {
        Turns turns =
            new Turns()
                .add("plain", load.of("/plain/app1/shop.css", STYLE))
                .add("again", load.of("/again/app1/shop.css", STYLE))
                .add("folder", load.of("/site1/app1/shop.css", STYLE))
                .add("stored", load.of("/site4/app1/shop.css", STYLE))
                .warmUp(40)
                .take(lab.rounds(120, 600));
        double inFolder = turns.ratio("folder", "plain");
        double stored = turns.ratio("stored", "plain");
        report(lab, "override_vs_container", 1, turns, inFolder < stored ? "folder" : "stored");
        lab.results.note(
            "A site's static file against the default servlet: %.2f from its folder, %.2f stored",
            inFolder, stored);
      }
    }
  }

  /** For turns with the contenders "plain" and "again". */
  static void report(Lab lab, String name, double target, Turns turns, String ours) {
    lab.results.atLeast(
        name,
        turns.ratio(ours, "plain"),
        target,
        "%.0f against %.0f a second; the control gave %.3f",
        turns.median(ours),
        turns.median("plain"),
        turns.ratio("again", "plain"));
  }
}
