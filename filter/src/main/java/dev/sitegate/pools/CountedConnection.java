package dev.sitegate.pools;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import org.jspecify.annotations.Nullable;

/** A driver's connection, which gives its place on the {@link DatabaseServer} back as it closes. */
public final class CountedConnection implements InvocationHandler {
  private final Connection connection;
  private final DatabaseServer.Place place;

  private CountedConnection(Connection connection, DatabaseServer.Place place) {
    this.connection = connection;
    this.place = place;
  }

  static Connection of(Connection connection, DatabaseServer.Place place) {
    return Forwarding.of(Connection.class, new CountedConnection(connection, place));
  }

  /** For what {@code unwrap} has given, since applications cast that to their driver's class. */
  public static @Nullable Object bare(@Nullable Object unwrapped) {
    InvocationHandler handler =
        unwrapped != null && Proxy.isProxyClass(unwrapped.getClass())
            ? Proxy.getInvocationHandler(unwrapped)
            : null;
    return handler instanceof CountedConnection
        ? ((CountedConnection) handler).connection
        : unwrapped;
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    try {
      return Forwarding.forward(proxy, connection, method, arguments);
    } finally {
      if (method.getName().equals("close") || method.getName().equals("abort")) {
        place.giveBack();
      }
    }
  }
}
