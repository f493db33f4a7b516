package dev.sitegate.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.demo.Machine;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * Keeps 16 connections to a server busy, and checks every answer. It is as lean as wrk, which
 * cannot run for less than a second: turns that long differ by more than what is measured here.
 */
final class Load implements AutoCloseable {
  private static final int CONNECTIONS = 16;
  private static final long TURN_NANOS = 25_000_000;
  private static final ByteBuffer OK = ByteBuffer.wrap("HTTP/1.1 200".getBytes(ISO_8859_1));
  private static final int BLANK_LINE = 0x0d0a0d0a;

  private final int port;
  private final List<SocketChannel> connections = new ArrayList<>();
  private final ByteBuffer answer = ByteBuffer.allocateDirect(1 << 16);

  Load(int port) throws IOException {
    this.port = port;
    while (connections.size() < CONNECTIONS) {
      connections.add(
          SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port))
              .setOption(StandardSocketOptions.TCP_NODELAY, true));
    }
  }

  HttpResponse<String> get(String path) throws IOException, InterruptedException {
    return get("localhost", path);
  }

  private HttpResponse<String> get(String host, String path)
      throws IOException, InterruptedException {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create("http://" + Machine.LOOPBACK + ":" + port + path))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Host", host)
                .build(),
            HttpResponse.BodyHandlers.ofString());
  }

  /**
   * Turns that give the requests a second for a path, whose page must hold some text. Each
   * connection keeps the cookie that a first request gets, as a visitor would.
   */
  Callable<Double> of(String path, String expected) throws IOException, InterruptedException {
    return of("localhost", path, expected);
  }

  Callable<Double> of(String host, String path, String expected)
      throws IOException, InterruptedException {
    List<ByteBuffer> requests = new ArrayList<>();
    String page = "";
    for (int i = 0; i < CONNECTIONS; i++) {
      HttpResponse<String> first = get(host, path);
      page = first.body();
      Lab.check(first.statusCode() == 200 && page.contains(expected), path + " gave " + page);
      if (first.headers().firstValue("Transfer-Encoding").isPresent()) {
        page = "%x\r\n%s\r\n0\r\n\r\n".formatted(page.getBytes(UTF_8).length, page);
      }
      String cookie =
          first
              .headers()
              .firstValue("Set-Cookie")
              .map(line -> "Cookie: " + line.replaceFirst(";.*", "") + "\r\n")
              .orElse("");
      requests.add(direct("GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\n" + cookie + "\r\n"));
    }
    ByteBuffer body = direct(page);
    return () -> turn(requests, body);
  }

  private static ByteBuffer direct(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
  }

  private double turn(List<ByteBuffer> requests, ByteBuffer body) throws IOException {
    long start = System.nanoTime();
    int answered = 0;
    for (int i = 0; i < CONNECTIONS; i++) {
      connections.get(i).write(requests.get(i).rewind());
    }
    for (boolean more = true; more; answered += CONNECTIONS) {
      more = System.nanoTime() - start < TURN_NANOS;
      for (int i = 0; i < CONNECTIONS; i++) {
        receive(connections.get(i), body);
        if (more) {
          connections.get(i).write(requests.get(i).rewind());
        }
      }
    }
    return answered * 1e9 / (System.nanoTime() - start);
  }

  /** A page of another length never ends, so the server's idle limit then ends the run. */
  private void receive(SocketChannel connection, ByteBuffer body) throws IOException {
    answer.clear();
    int length = body.remaining();
    int start;
    do {
      Lab.check(connection.read(answer) > 0, "a closed connection");
      Lab.check(answer.slice(0, OK.remaining()).equals(OK), "a status other than 200");
      start = answer.position() - length;
    } while (start < Integer.BYTES || answer.getInt(start - Integer.BYTES) != BLANK_LINE);
    Lab.check(answer.slice(start, length).equals(body), "another page");
  }

  @Override
  public void close() throws IOException {
    for (SocketChannel connection : connections) {
      connection.close();
    }
  }
}
