package dev.sitegate.admin.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sitegate.json.Json;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A client for one loopback port. It sends a path exactly as it is given, and keeps cookies. */
public final class Http {
  /** An answer. Header names are in lower case. */
  public record Reply(int status, Map<String, List<String>> headers, String body) {
    public String header(String name) {
      return String.join(", ", headers.getOrDefault(name.toLowerCase(Locale.ROOT), List.of()));
    }

    /** A value in the JSON body, by its names and indexes. */
    public Object json(Object... path) {
      Object value = Json.parseStored(body);
      for (Object step : path) {
        value =
            step instanceof Integer index
                ? Json.items(value).get(index)
                : Json.members(value).get(step.toString());
      }
      return value;
    }

    /** The first group of a pattern in the body. */
    public String find(String pattern) {
      return Pattern.compile(pattern)
          .matcher(body)
          .results()
          .findFirst()
          .orElseThrow(() -> new AssertionError("No " + pattern + " in " + this))
          .group(1);
    }
  }

  private final int port;
  private final Map<String, String> headers;
  private final Map<String, String> cookies;

  public Http(int port) {
    this(port, Map.of("Host", "localhost:" + port), new ConcurrentHashMap<>());
  }

  private Http(int port, Map<String, String> headers, Map<String, String> cookies) {
    this.port = port;
    this.headers = headers;
    this.cookies = cookies;
  }

  public int port() {
    return port;
  }

  /** This client with one more header, and the same cookies. */
  public Http with(String name, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(name, value);
    return new Http(port, more, cookies);
  }

  /** This client with a copy of its cookies, which its answers then change apart. */
  public Http copy() {
    return new Http(port, headers, new ConcurrentHashMap<>(cookies));
  }

  /** This client, with its cookies, on another port. */
  public Http at(int otherPort) {
    return new Http(otherPort, headers, cookies);
  }

  public Reply get(String path) {
    return send("GET", path, "");
  }

  /** Posts a form, from names and values in turn. */
  public Reply post(String path, String... fields) {
    String form =
        IntStream.range(0, fields.length / 2)
            .mapToObj(
                i ->
                    URLEncoder.encode(fields[2 * i], UTF_8)
                        + "="
                        + URLEncoder.encode(fields[2 * i + 1], UTF_8))
            .collect(joining("&"));
    return with("Content-Type", "application/x-www-form-urlencoded").send("POST", path, form);
  }

  public Reply send(String method, String path, String body) {
    byte[] content = body.getBytes(UTF_8);
    Map<String, String> all = new HashMap<>(headers);
    all.putIfAbsent("Content-Length", Integer.toString(content.length));
    if (!cookies.isEmpty()) {
      all.put("Cookie", cookies.entrySet().stream().map(Object::toString).collect(joining("; ")));
    }
    String head =
        method
            + " "
            + path
            + " HTTP/1.0\r\n"
            + all.entrySet().stream()
                .map(header -> header.getKey() + ": " + header.getValue() + "\r\n")
                .collect(joining())
            + "\r\n";
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(60_000);
      socket.getOutputStream().write((head + body).getBytes(UTF_8));
      Reply reply = read(new BufferedInputStream(socket.getInputStream()), method);
      OpenApiCheck.check(method, path, reply);
      return reply;
    } catch (IOException e) {
      throw new UncheckedIOException(method + " " + path, e);
    }
  }

  private Reply read(InputStream in, String method) throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException("The answer ended after: " + head);
      }
      head.append((char) next);
    }
    List<String> lines = head.toString().strip().lines().toList();
    Map<String, List<String>> received = new TreeMap<>();
    lines.stream()
        .skip(1)
        .map(line -> line.split(": ?", 2))
        .forEach(
            header ->
                received
                    .computeIfAbsent(header[0].toLowerCase(Locale.ROOT), none -> new ArrayList<>())
                    .add(header[1]));
    received.getOrDefault("set-cookie", List.of()).stream()
        .map(cookie -> cookie.replaceFirst(";.*", "").split("=", 2))
        .forEach(
            cookie ->
                cookies.compute(cookie[0], (name, old) -> cookie[1].isEmpty() ? null : cookie[1]));
    List<String> length = method.equals("HEAD") ? null : received.get("content-length");
    return new Reply(
        Integer.parseInt(lines.get(0).split(" ")[1]),
        received,
        new String(
            length == null ? in.readAllBytes() : in.readNBytes(Integer.parseInt(length.get(0))),
            UTF_8));
  }
}
