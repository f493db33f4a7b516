package dev.sitegate;

import dev.sitegate.pools.CountedConnection;
import dev.sitegate.pools.Forwarding;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a connection to its site. A transaction or an ORM's session may hold on to one while the
 * thread moves on to another site, whose statements would then run in the first site's database.
 */
final class SiteConnection implements InvocationHandler {
  private final Connection connection;
  private final String site;

  private SiteConnection(Connection connection, String site) {
    this.connection = connection;
    this.site = site;
  }

  static Connection of(Connection connection, String site) {
    return Forwarding.of(Connection.class, new SiteConnection(connection, site));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    SiteApp bound = Binding.current();
    if (Statement.class.isAssignableFrom(method.getReturnType())
        && bound != null
        && !bound.siteId().equals(site)) {
      throw new SQLException(
          "This connection leads to the database of "
              + site
              + ", but the thread now works for "
              + bound.siteId()
              + ". Begin each site's transaction within its job, and not around it",
          "25000");
    }
    return CountedConnection.bare(Forwarding.forward(proxy, connection, method, arguments));
  }
}
