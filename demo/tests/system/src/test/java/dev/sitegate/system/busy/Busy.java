package dev.sitegate.system.busy;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.SiteDataSource;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.LockSupport;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;

/**
 * An application that takes its time, in whichever way the query asks. It needs none of Sitegate's
 * classes.
 */
public final class Busy extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    String action =
        request.getAttribute("acted") == null
            ? requireNonNullElse(request.getParameter("do"), "")
            : "";
    request.setAttribute("acted", true);
    switch (action) {
      case "hold" -> hold(request.getParameter("in"));
      case "hold-async" -> {
        AsyncContext async = request.startAsync();
        String folder = request.getParameter("in");
        new Thread(
                () -> {
                  hold(folder);
                  async.complete();
                })
            .start();
      }
      case "throw" -> throw new ServletException("as asked");
      case "throw-async" -> {
        request.startAsync().setTimeout(200);
        throw new ServletException("as asked");
      }
      case "time-out" -> request.startAsync().setTimeout(50);
      case "complete" -> request.startAsync().complete();
      case "dispatch" -> {
        AsyncContext async = request.startAsync();
        async.start(async::dispatch);
      }
      case "forward" -> request.getRequestDispatcher("/other").forward(request, response);
      case "flood" -> {
        while (true) {
          response.getOutputStream().write(new byte[65_536]);
        }
      }
      case "database" -> response.getWriter().print(database());
      case "own-database" -> response.getWriter().print(catalogOf(OwnPools.SOURCE));
      case "log" -> response.getWriter().print(logged(request.getParameter("by")));
      default -> response.getWriter().print(request.getAttribute("dev.sitegate.site"));
    }
  }

  /** Leaves a file in the folder, and waits until that has been removed. */
  private static void hold(String folder) {
    try {
      for (Path file = Files.createTempFile(Path.of(folder), "held", ""); Files.exists(file); ) {
        LockSupport.parkNanos(20_000_000);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("BanJNDI") // The name is a constant.
  private static String database() throws ServletException {
    try {
      return catalogOf((DataSource) new InitialContext().lookup("java:comp/env/jdbc/shop"));
    } catch (NamingException e) {
      throw new ServletException(e);
    }
  }

  private static String catalogOf(DataSource source) throws ServletException {
    try (Connection connection = source.getConnection()) {
      return connection.getCatalog();
    } catch (SQLException e) {
      throw new ServletException(e);
    }
  }

  /**
   * Apart, since only a webapp with the filter has that class. The title stands in for a URL's
   * setting.
   */
  private static final class OwnPools {
    static final DataSource SOURCE = SiteDataSource.from("shop.general.title").build();
  }

  private static String logged(String library) throws ServletException {
    try {
      Method get = Class.forName(library).getMethod("get", String.class);
      return get.invoke(null, "site") + " " + get.invoke(null, "app");
    } catch (ReflectiveOperationException e) {
      throw new ServletException(e);
    }
  }
}
