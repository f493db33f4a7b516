package dev.sitegate.system.mount;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.system.rig.Visitor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * One visitor's requests to one deployment, with the answers written so that they compare equal
 * wherever the application is deployed.
 */
final class Transcript {
  private static final Set<String> VARYING = Set.of("date", "etag", "last-modified");

  final Visitor visitor;
  final String base;
  private final int port;
  private final Set<String> cookiesSet = new HashSet<>();
  private final List<String> lines = new ArrayList<>();

  /** {@code base} is what the application is to take for its context path. */
  Transcript(int port, String base) {
    this.visitor = new Visitor(port);
    this.port = port;
    this.base = base;
  }

  Http.Reply get(String path) {
    return send("GET", path, "");
  }

  /** {@code headers} are names and values in turn. */
  Http.Reply send(String method, String path, String body, String... headers) {
    Http.Reply reply =
        visitor.send(
            base + path,
            plain -> {
              Http http = plain;
              for (int i = 0; i < headers.length; i += 2) {
                http = http.with(headers[i], headers[i + 1]);
              }
              return http.send(method, base + path, body);
            });
    lines.add(neutral(method + " " + path + " -> " + reply.status()));
    // Jetty up to 11 sends a renewed id again if a request comes before the last one has quite
    // ended.
    List<String> set = reply.headers().getOrDefault("set-cookie", List.of());
    boolean repeated = !set.isEmpty() && !cookiesSet.addAll(set);
    // The length varies with the prefix, and the body is compared itself.
    reply.headers().entrySet().stream()
        .filter(header -> !header.getKey().equals("content-length"))
        .filter(header -> !(repeated && header.getKey().matches("set-cookie|expires")))
        .forEach(
            header ->
                header
                    .getValue()
                    .forEach(value -> lines.add(header(path, header.getKey(), value))));
    // A container's built-in error page may quote its stack, or on Jetty the path without the site.
    if (reply.status() < 400 || !reply.header("Content-Type").startsWith("text/html")) {
      reply.body().lines().map(this::neutral).forEach(lines::add);
    }
    return reply;
  }

  Http.Reply post(String path, String form) {
    return send("POST", path, form, "Content-Type", "application/x-www-form-urlencoded");
  }

  /** Follows redirects, which must stay within the application. */
  Http.Reply follow(String path, Http.Reply reply) {
    if (reply.status() / 100 != 3) {
      return reply;
    }
    String next = Visitor.resolve(base + path, reply.header("Location"));
    assertThat(next).startsWith(base + "/");
    return follow(next.substring(base.length()), get(next.substring(base.length())));
  }

  /** Asks for a guarded path, and answers the form. */
  Http.Reply signIn(String user, String path) {
    assertThat(follow(path, get(path)).body()).contains("servletPath=/login");
    return follow(
        "/j_security_check", post("/j_security_check", "j_username=" + user + "&j_password=pw"));
  }

  private String header(String path, String name, String value) {
    if (VARYING.contains(name)) {
      return name;
    }
    return name + ": " + neutral(name.equals("location") ? absolute(path, value) : value);
  }

  /** A container may write a location in full or not. */
  private String absolute(String path, String location) {
    String local = location.replace("http://localhost:" + port, "");
    return local.matches("\\w+:.*|/.*") ? local : Visitor.resolve(base + path, local);
  }

  private String neutral(String text) {
    return text.replace(base, "{app}").replaceAll("(?i)(jsessionid=)[\\w.-]+", "$1{id}");
  }

  @Override
  public String toString() {
    return String.join("\n", lines) + "\n";
  }
}
