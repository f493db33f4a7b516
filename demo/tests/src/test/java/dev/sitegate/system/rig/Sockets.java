package dev.sitegate.system.rig;

import dev.sitegate.demo.Machine;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;

/** Opens WebSockets on loopback. */
public final class Sockets {
  private Sockets() {}

  /** The status of the answer to the handshake. */
  public static int handshake(int port, String path) {
    return HttpClient.newHttpClient()
        .newWebSocketBuilder()
        .buildAsync(
            URI.create("ws://" + Machine.LOOPBACK + ":" + port + path), new WebSocket.Listener() {})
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
}
