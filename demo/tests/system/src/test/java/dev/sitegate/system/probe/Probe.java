package dev.sitegate.system.probe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.SiteDataSource;
import dev.sitegate.Sitegate;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.net.URLDecoder;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * The application under test. It says what it sees, or does what the query asks, one action at a
 * time.
 */
public final class Probe extends HttpServlet {
  private static final long serialVersionUID = 1L;

  private final long life = System.nanoTime();

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    String[] action =
        (request.getAttribute("acted") != null
                ? ""
                : requireNonNullElse(request.getQueryString(), ""))
            .split("=", 2);
    String target = action.length > 1 ? URLDecoder.decode(action[1], UTF_8) : "";
    request.setAttribute("acted", true);
    response.setContentType("text/plain;charset=UTF-8");
    switch (action[0]) {
      case "forward" -> getServletContext().getRequestDispatcher(target).forward(request, response);
      case "include" -> {
        request.getRequestDispatcher(target).include(request, response);
        response.getWriter().print(" then " + site(request));
      }
      case "async" -> {
        AsyncContext async = request.startAsync();
        async.start(target.isEmpty() ? async::dispatch : () -> async.dispatch(target));
      }
      case "read-later" -> {
        AsyncContext async = request.startAsync();
        PrintWriter out = response.getWriter();
        async.start(
            () -> {
              out.print(System.getProperty(target));
              async.complete();
            });
      }
      case "cacheable" -> {
        AsyncContext async = request.startAsync();
        ((HttpServletResponse) async.getResponse()).setHeader("Cache-Control", "public");
        async.complete();
      }
      case "error" -> response.sendError(404);
      case "redirect" -> response.sendRedirect(target);
      case "cookie" -> {
        Cookie cookie = new Cookie("basket", "1");
        cookie.setPath(target);
        response.addCookie(cookie);
      }
      case "echo" -> request.getInputStream().transferTo(response.getOutputStream());
      case "parameter" -> {
        request.setCharacterEncoding("UTF-8");
        response.getWriter().print(request.getParameter(target));
      }
      case "setting" -> response.getWriter().print(Sites.setting(target));
      case "database" -> response.getWriter().print(Sites.database(target));
      case "write" -> response.getWriter().print(Sites.write(target));
      case "count" -> response.getWriter().print(count(request.getContextPath(), target));
      case "life" -> response.getWriter().print(life);
      case "classes" -> response.getWriter().print(Libraries.describe(target));
      case "read" -> response.getWriter().print(Reads.read(target, this));
      default -> {
        response.setHeader("Cache-Control", "public, max-age=600");
        response.setIntHeader("X-Accel-Expires", 600);
        response
            .getWriter()
            .print(
                "APP "
                    + site(request)
                    + " "
                    + request.getDispatcherType()
                    + " context="
                    + request.getContextPath()
                    + " uri="
                    + request.getRequestURI()
                    + " path="
                    + request.getServletPath()
                    + requireNonNullElse(request.getPathInfo(), ""));
      }
    }
  }

  private static Object count(String context, String counter) throws ServletException {
    try {
      return ManagementFactory.getPlatformMBeanServer()
          .getAttribute(
              new ObjectName("dev.sitegate:type=Node,name=" + ObjectName.quote(context)), counter);
    } catch (JMException e) {
      throw new ServletException(e);
    }
  }

  private static String site(HttpServletRequest request) {
    try {
      return Sites.bound(request);
    } catch (NoClassDefFoundError withoutTheJar) {
      return request.getAttribute("sitegate") instanceof Map<?, ?> page
          ? ((Map<?, ?>) page.get("site")).get("id") + "/" + page.get("app")
          : "none";
    }
  }

  /** Apart, so that the probe also runs in a webapp that lacks Sitegate's classes. */
  private static final class Sites {
    static String bound(HttpServletRequest request) {
      return Sitegate.find()
          .map(site -> Sitegate.of(request).siteId() + "/" + site.app())
          .orElse("none");
    }

    static Object setting(String path) {
      return Sitegate.current().get(path);
    }

    static String database(String urlSetting) throws IOException {
      try (SiteDataSource source = SiteDataSource.from(urlSetting).build();
          Connection connection = source.getConnection()) {
        return connection.getCatalog();
      } catch (SQLException e) {
        throw new IOException(e);
      }
    }

    static Object write(String title) {
      Sitegate.current().set("general.title", title);
      return setting("general.title");
    }
  }
}
