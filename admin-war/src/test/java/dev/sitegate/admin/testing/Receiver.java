package dev.sitegate.admin.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** An HTTP server on loopback that keeps what it is sent, and answers as a test says. */
public final class Receiver implements AutoCloseable {
  /** A request. Header names are in lower case. */
  public record Request(String path, Map<String, List<String>> headers, String body) {
    public String header(String name) {
      return headers.get(name).get(0);
    }

    public Object json(Object... path) {
      return new Http.Reply(0, headers, body).json(path);
    }
  }

  /** An answer, whose Location always points to /moved. */
  public record Answer(int status, String json, Map<String, String> headers) {
    public Answer(int status, String json) {
      this(status, json, Map.of());
    }
  }

  public final List<Request> requests = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;
  private volatile Function<Request, Answer> answers = request -> new Answer(200, "{}");

  public Receiver() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  private void handle(HttpExchange exchange) throws IOException {
    Map<String, List<String>> headers = new HashMap<>();
    exchange
        .getRequestHeaders()
        .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
    Request request =
        new Request(
            exchange.getRequestURI().getPath(),
            headers,
            new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    Function<Request, Answer> chosen = answers;
    requests.add(request);
    Answer answer = chosen.apply(request);
    exchange.getResponseHeaders().set("Content-Type", "application/json");
    exchange.getResponseHeaders().set("Location", url() + "/moved");
    answer.headers().forEach(exchange.getResponseHeaders()::set);
    exchange.sendResponseHeaders(answer.status(), 0);
    exchange.getResponseBody().write(answer.json().getBytes(UTF_8));
    exchange.close();
  }

  public void answer(Function<Request, Answer> how) {
    answers = how;
  }

  public void answer(int status) {
    answers = request -> new Answer(status, "{}");
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** Waits for so many requests. */
  public List<Request> received(int count) {
    await().until(() -> requests.size() >= count);
    return List.copyOf(requests);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
