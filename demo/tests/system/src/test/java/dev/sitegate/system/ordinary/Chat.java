package dev.sitegate.system.ordinary;

import jakarta.websocket.OnMessage;
import jakarta.websocket.server.PathParam;
import jakarta.websocket.server.ServerEndpoint;

/** A WebSocket, which a container finds by its annotation. */
@ServerEndpoint("/do/socket/{room}")
public final class Chat {
  @OnMessage
  public String answer(String message, @PathParam("room") String room) {
    return message + " in " + room;
  }
}
