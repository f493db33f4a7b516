package dev.sitegate.store;

import static java.util.Objects.requireNonNull;

import dev.sitegate.json.Json;
import java.io.PrintWriter;
import java.net.URL;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;

/** Connects with the PostgreSQL driver directly, so that {@link DriverManager} plays no part. */
final class DriverSource implements DataSource {
  private static final int CONNECT_SECONDS = 5;
  private static final Pattern URL =
      Pattern.compile(
          "jdbc:postgresql:(//((\\[[^]]+]|[^/@?:,]*)(:\\d{1,5})?,?)*+/[^/?]*|[^/?]+)(\\?.*)?");

  /**
   * Loaded at the first connection: the driver starts java.util.logging, which an agent must not do
   * early.
   */
  private static final class Loaded {
    static final Driver DRIVER = new Driver();

    static {
      // Loading the driver registers it. In a drop-in jar it is our private copy, which must never
      // answer the application's own DriverManager calls.
      if (Driver.class.getName().startsWith("dev.sitegate.") && Driver.isRegistered()) {
        try {
          Driver.deregister();
        } catch (SQLException e) {
          throw new IllegalStateException("The private PostgreSQL driver cannot be hidden", e);
        }
      }
    }
  }

  private final String url;
  private final Properties properties = new Properties();

  /** The properties are defaults: parameters in the URL win over them. */
  DriverSource(String url, String user, String password) {
    this.url = url;
    Json.object("user", Json.unlessEmpty(user), "password", Json.unlessEmpty(password))
        .forEach(properties::put);
    properties.setProperty("ApplicationName", "sitegate");
    properties.setProperty("connectTimeout", String.valueOf(CONNECT_SECONDS));
    properties.setProperty("socketTimeout", "10");
    properties.setProperty("tcpKeepAlive", "true");
    // A standby that lags would look like a restore, and take sites back to an earlier status.
    properties.setProperty("targetServerType", "primary");
    properties.setProperty("hostRecheckSeconds", "1");
    // Named statements do not survive PgBouncer in transaction mode.
    properties.setProperty("prepareThreshold", "0");
    // The server's error details quote whole rows.
    properties.setProperty("logServerErrorDetail", "false");
    if (!URL.matcher(url).matches()) {
      throw new IllegalArgumentException(
          "is not a URL of the form jdbc:postgresql://HOST:PORT/DATABASE; the user and password go"
              + " in sitegate.store.user and sitegate.store.password");
    }
  }

  @Override
  public Connection getConnection() throws SQLException {
    if (!Loaded.DRIVER.acceptsURL(url)) {
      // The driver's own message would quote the URL, password and all.
      throw new SQLException("the driver cannot read the URL; look at its port and its parameters");
    }
    return requireNonNull(Loaded.DRIVER.connect(url, properties));
  }

  @Override
  public Connection getConnection(String user, String password) throws SQLException {
    throw new SQLFeatureNotSupportedException("The user is part of the configuration");
  }

  @Override
  public @Nullable PrintWriter getLogWriter() {
    return null;
  }

  @Override
  public void setLogWriter(PrintWriter out) {}

  @Override
  public void setLoginTimeout(int seconds) {}

  /** Hikari waits this long for its threads when it closes, and warns if that is not enough. */
  @Override
  public int getLoginTimeout() {
    return CONNECT_SECONDS;
  }

  @Override
  public java.util.logging.Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException();
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    throw new SQLException("Not a wrapper");
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    return false;
  }
}
