package dev.sitegate.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The few methods of the Servlet API that the gate calls, over maps. It is no container. */
public final class Fakes {
  private Fakes() {}

  /** An object that answers each method by its name. Any other gives null, false or 0. */
  public static <T> T of(Class<T> type, Map<String, Function<Object[], Object>> methods) {
    return type.cast(
        Proxy.newProxyInstance(
            Fakes.class.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) -> {
              if (method.getName().equals("equals")) {
                return self == arguments[0];
              } else if (methods.containsKey(method.getName())) {
                return methods.get(method.getName()).apply(arguments);
              }
              Class<?> result = method.getReturnType();
              return result == boolean.class
                  ? (Object) false
                  : result == int.class ? (Object) 0 : null;
            }));
  }

  /** A webapp with these files, and no servlets or filters. */
  public static ServletContext webapp(String contextPath, Map<String, String> files) {
    return of(
        ServletContext.class,
        Map.of(
            "getContextPath", none -> contextPath,
            "getServletRegistrations", none -> Map.of(),
            "getFilterRegistrations", none -> Map.of(),
            "getResourcePaths", folder -> list((String) folder[0], files.keySet()),
            "getResourceAsStream",
                path ->
                    files.containsKey(path[0])
                        ? new ByteArrayInputStream(files.get(path[0]).getBytes(UTF_8))
                        : null));
  }

  private static Set<String> list(String folder, Set<String> files) {
    return files.stream()
        .filter(file -> file.startsWith(folder))
        .map(file -> folder + file.substring(folder.length()).replaceFirst("/.*", "/"))
        .collect(toSet());
  }

  /** One request with its response. */
  public static final class Call {
    public final Map<String, String> requestHeaders = new HashMap<>();
    public final Map<String, String> headers = new HashMap<>();
    public String method = "GET";
    public String query;
    public String address = "127.0.0.1";
    public DispatcherType type = DispatcherType.REQUEST;
    public String path;
    public int status = 200;

    private final Map<Object, Object> attributes = new HashMap<>();
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();
    private final ServletContext context;

    public Call(ServletContext context, String path) {
      this.context = context;
      this.path = path;
    }

    public String body() {
      return body.toString(UTF_8);
    }

    public HttpServletRequest request() {
      Map<String, Function<Object[], Object>> methods = new HashMap<>();
      methods.put("getServletContext", none -> context);
      methods.put("getContextPath", none -> context.getContextPath());
      methods.put("getServletPath", none -> path);
      methods.put("getRequestURI", none -> context.getContextPath() + path);
      methods.put("getQueryString", none -> query);
      methods.put("getMethod", none -> method);
      methods.put("getServerName", none -> "localhost");
      methods.put("getRemoteAddr", none -> address);
      methods.put("getDispatcherType", none -> type);
      methods.put("getHeader", name -> requestHeaders.get(name[0]));
      methods.put(
          "getHeaders",
          name -> Collections.enumeration(Stream.ofNullable(requestHeaders.get(name[0])).toList()));
      methods.put("getAttribute", name -> attributes.get(name[0]));
      methods.put("setAttribute", entry -> attributes.put(entry[0], entry[1]));
      return of(HttpServletRequest.class, methods);
    }

    public HttpServletResponse response() {
      Map<String, Function<Object[], Object>> methods = new HashMap<>();
      methods.put("setStatus", code -> status = (int) code[0]);
      methods.put("sendError", code -> status = (int) code[0]);
      methods.put("getStatus", none -> status);
      methods.put("setHeader", header -> headers.put((String) header[0], (String) header[1]));
      methods.put("addHeader", header -> headers.put((String) header[0], (String) header[1]));
      methods.put("sendRedirect", location -> headers.put("Location", (String) location[0]));
      methods.put("setContentType", name -> headers.put("Content-Type", (String) name[0]));
      methods.put("getOutputStream", none -> new Output());
      return of(HttpServletResponse.class, methods);
    }

    private final class Output extends ServletOutputStream {
      @Override
      public void write(int octet) {
        body.write(octet);
      }

      @Override
      public boolean isReady() {
        return true;
      }

      @Override
      public void setWriteListener(WriteListener listener) {
        throw new UnsupportedOperationException();
      }
    }
  }
}
