package dev.sitegate.system.rig;

import dev.sitegate.demo.Machine;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;

/** Opens WebSockets on loopback. */
public final class Sockets {
  private Sockets() {}

  /** The status of the answer to the handshake. */
  public static int handshake(int port, String path) {
    return open(port, path, new WebSocket.Listener() {})
        .handle(
            (socket, failure) -> {
              if (socket == null) {
                return ((WebSocketHandshakeException) failure.getCause())
                    .getResponse()
                    .statusCode();
              }
              socket.abort();
              return 101;
            })
        .join();
  }

  /** Sends a message, and returns the first that comes back. */
  public static String ask(int port, String path, String message) {
    CompletableFuture<String> answer = new CompletableFuture<>();
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          @Override
          public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
            answer.complete(text.toString());
            return null;
          }
        };
    WebSocket socket = open(port, path, listener).join();
    try {
      socket.sendText(message, true);
      return answer.orTimeout(1, TimeUnit.MINUTES).join();
    } finally {
      socket.abort();
    }
  }

  private static CompletableFuture<WebSocket> open(
      int port, String path, WebSocket.Listener listener) {
    return HttpClient.newHttpClient()
        .newWebSocketBuilder()
        .buildAsync(URI.create("ws://" + Machine.LOOPBACK + ":" + port + path), listener);
  }
}
