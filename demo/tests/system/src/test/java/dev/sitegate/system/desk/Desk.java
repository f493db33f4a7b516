package dev.sitegate.system.desk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.ServletContext;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.prefs.Preferences;

/** An application that knows nothing of sites, and keeps its state where old ones do. */
public final class Desk extends HttpServlet {
  private static final long serialVersionUID = 1L;
  private static final AtomicInteger CALLS = new AtomicInteger();

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.setContentType("text/plain;charset=UTF-8");
    String action = requireNonNullElse(request.getPathInfo(), "/").substring(1);
    String given = requireNonNullElse(request.getParameter("it"), "");
    Object answer;
    try {
      answer = act(action, given, request, response);
    } catch (Exception e) {
      answer = e;
    }
    if (answer != null) {
      response.getWriter().print(answer);
    }
  }

  private Object act(
      String action, String given, HttpServletRequest request, HttpServletResponse response)
      throws Exception {
    switch (action) {
      case "count":
        Integer count = (Integer) request.getSession().getAttribute("count");
        request.getSession().setAttribute("count", count == null ? 1 : count + 1);
        return request.getSession().getAttribute("count");
      case "calls":
        return CALLS.incrementAndGet();
      case "user":
        return String.valueOf(request.getRemoteUser());
      case "client":
        return request.getRemoteAddr();
      case "property":
        return System.getProperty(given);
      case "remember":
        Cookie cookie = new Cookie("rememberMe", "1" + UUID.randomUUID());
        cookie.setMaxAge(600);
        response.addCookie(cookie);
        return cookie.getValue();
      case "later":
        request.startAsync().dispatch("/do/");
        return null;
      case "cross":
        ServletContext other = getServletContext().getContext(given);
        if (other == null) {
          return "no context";
        }
        other.getRequestDispatcher(request.getParameter("path")).forward(request, response);
        return null;
      case "write":
        return Ways.writeAll(given);
      case "save":
        Path file = Path.of(given);
        Files.createDirectories(file.toAbsolutePath().getParent());
        return Files.writeString(file, owner()).getFileName();
      case "load":
        try (InputStream in = new FileInputStream(given)) {
          return new String(in.readAllBytes(), UTF_8);
        }
      case "list":
        return new TreeSet<>(List.of(requireNonNullElse(new File(given).list(), new String[0])));
      case "library":
        return Class.forName("dev.sitegate.system.shelf.Shelf")
            .getMethod("save", String.class)
            .invoke(null, given);
      case "preferences":
        return Preferences.userRoot();
      case "parameter":
        return getServletContext().getInitParameter(given);
      default:
        return owner()
            + " at '"
            + request.getContextPath()
            + "' '"
            + getServletContext().getContextPath()
            + "' "
            + request.getRequestURI();
    }
  }

  /** The folder that it runs from tells whose context this is, whatever the gate has bound. */
  private String owner() {
    return Path.of(getServletContext().getRealPath("/")).getParent().getFileName().toString();
  }
}
