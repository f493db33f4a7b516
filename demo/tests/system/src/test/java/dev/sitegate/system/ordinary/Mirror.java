package dev.sitegate.system.ordinary;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLDecoder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Says all that a servlet can see of where it is, after doing the steps that the query lists. */
public class Mirror extends HttpServlet {
  private static final long serialVersionUID = 1L;
  private static final List<String> ATTRIBUTES =
      List.of(
          "forward.request_uri",
          "forward.context_path",
          "forward.servlet_path",
          "forward.path_info",
          "forward.query_string",
          "include.request_uri",
          "include.context_path",
          "include.servlet_path",
          "include.path_info",
          "async.request_uri",
          "async.context_path",
          "async.servlet_path",
          "async.path_info",
          "error.request_uri",
          "error.status_code",
          "error.servlet_name");

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    String[] step = nextStep(request).split(":", 2);
    String argument = step.length > 1 ? step[1].replace("CONTEXT", request.getContextPath()) : "";
    if (!step[0].equals("forward")) {
      response.setContentType("text/plain;charset=UTF-8");
    }
    switch (step[0]) {
      case "forward" -> request.getRequestDispatcher(argument).forward(request, response);
      case "named" -> getServletContext().getNamedDispatcher(argument).forward(request, response);
      case "include" -> {
        getServletContext().getRequestDispatcher(argument).include(request, response);
        describe(request, response);
      }
      case "async" -> dispatch(request.startAsync(), argument);
      case "wrapped" ->
          request.startAsync(new HttpServletRequestWrapper(request), response).dispatch();
      case "timeout" -> dispatchAtTimeout(request.startAsync());
      case "later" -> answerLater(request.startAsync());
      case "error" -> response.sendError(404);
      case "throw" -> throw new IllegalStateException("as asked");
      case "redirect" -> response.sendRedirect(argument);
      case "remembered" -> response.sendRedirect(getServletContext().getContextPath() + argument);
      case "encode" -> {
        request.getSession();
        response
            .getWriter()
            .print(response.encodeURL(argument) + " " + response.encodeRedirectURL(argument));
      }
      case "cookie" -> {
        Cookie cookie = new Cookie("basket", "1");
        cookie.setPath(argument);
        response.addCookie(cookie);
      }
      case "upload" ->
          response
              .getWriter()
              .print(new String(request.getPart("file").getInputStream().readAllBytes(), UTF_8));
      case "cart" -> {
        HttpSession session = request.getSession();
        session.setAttribute("cart", Objects.toString(session.getAttribute("cart"), "") + argument);
        describe(request, response);
        response.flushBuffer();
      }
      case "renew" -> request.changeSessionId();
      case "authenticate" -> {
        if (request.authenticate(response)) {
          describe(request, response);
        }
      }
      case "logout" -> {
        request.logout();
        request.getSession().invalidate();
      }
      default -> describe(request, response);
    }
  }

  /** The query is {@code steps=forward:/a,include:/b}, and each dispatch takes one. */
  private static String nextStep(HttpServletRequest request) {
    if (request.getAttribute("steps") == null) {
      String steps =
          Objects.toString(request.getQueryString(), "").replaceFirst("^(steps=|.*)", "");
      request.setAttribute(
          "steps", new ArrayDeque<>(List.of(URLDecoder.decode(steps, UTF_8).split(","))));
    }
    return request.getAttribute("steps") instanceof Deque<?> steps && !steps.isEmpty()
        ? (String) steps.poll()
        : "";
  }

  private static void dispatch(AsyncContext async, String path) {
    async.start(path.isEmpty() ? async::dispatch : () -> async.dispatch(path));
  }

  private static void dispatchAtTimeout(AsyncContext async) {
    async.setTimeout(10);
    async.addListener(
        new AsyncListener() {
          @Override
          public void onTimeout(AsyncEvent event) {
            event.getAsyncContext().dispatch();
          }

          @Override
          public void onComplete(AsyncEvent event) {}

          @Override
          public void onError(AsyncEvent event) {}

          @Override
          public void onStartAsync(AsyncEvent event) {}
        });
  }

  private static void answerLater(AsyncContext async) {
    async.start(
        () -> {
          HttpServletRequest request = (HttpServletRequest) async.getRequest();
          request.getSession().setAttribute("cart", "late");
          ((HttpServletResponse) async.getResponse())
              .setHeader(
                  "X-Seen", request.getRequestURI() + " " + async.hasOriginalRequestAndResponse());
          async.complete();
        });
  }

  private static void describe(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    HttpSession session = request.getSession(false);
    Map<String, Object> seen = new LinkedHashMap<>();
    seen.put("dispatch", request.getMethod() + " " + request.getDispatcherType());
    seen.put("context", request.getContextPath());
    seen.put("servletPath", request.getServletPath());
    seen.put("pathInfo", request.getPathInfo());
    seen.put("uri", request.getRequestURI());
    seen.put("url", request.getRequestURL());
    seen.put("query", request.getQueryString());
    if (request.getServletContext().getMajorVersion() >= 4) {
      HttpServletMapping mapping = request.getHttpServletMapping();
      seen.put(
          "mapping",
          mapping.getMappingMatch() + " " + mapping.getPattern() + " " + mapping.getMatchValue());
    }
    seen.put("note", Arrays.toString(request.getParameterValues("note")));
    seen.put("user", request.getRemoteUser() + " " + request.isUserInRole("staff"));
    seen.put("cart", session == null ? null : session.getAttribute("cart"));
    seen.put("trail", request.getAttribute("trail"));
    // The name of the API's package is javax or jakarta.
    ATTRIBUTES.forEach(
        name -> seen.put(name, request.getAttribute(Servlet.class.getPackageName() + "." + name)));
    if (seen.get("forward.servlet_path") == null) {
      // For an error page, Jetty's ee8 puts its own idea of the whole URI there.
      seen.remove("forward.path_info");
    }
    seen.values().removeIf(Objects::isNull);
    PrintWriter out = response.getWriter();
    seen.forEach((name, value) -> out.print(name + "=" + value + "\n"));
  }
}
