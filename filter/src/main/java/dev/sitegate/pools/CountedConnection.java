package dev.sitegate.pools;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A driver's connection, which gives its place on the {@link DatabaseServer} back as it closes. */
public final class CountedConnection implements InvocationHandler {
  private final Connection connection;
  private final DatabaseServer server;
  private final AtomicBoolean open = new AtomicBoolean(true);

  private CountedConnection(Connection connection, DatabaseServer server) {
    this.connection = connection;
    this.server = server;
  }

  static Connection of(Connection connection, DatabaseServer server) {
    return Forwarding.of(Connection.class, new CountedConnection(connection, server));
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
      if ((method.getName().equals("close") || method.getName().equals("abort"))
          && open.getAndSet(false)) {
        server.giveBack();
      }
    }
  }
}
