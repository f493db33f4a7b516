package dev.sitegate.system.probe;

import jakarta.websocket.OnMessage;
import jakarta.websocket.server.ServerEndpoint;

/** A WebSocket of the shop, which a container finds by itself. */
@ServerEndpoint("/{site}/shop/socket")
public final class Echo {
  @OnMessage
  public String answer(String message) {
    return message;
  }
}
