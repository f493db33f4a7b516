package dev.sitegate.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URL;
import java.net.URLEncoder;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;

/** Connects with the PostgreSQL driver directly, so that {@link DriverManager} plays no part. */
public final class DriverSource extends Connector {
  private static final Pattern CLASS_PARAMETER =
      Pattern.compile(
          "sslfactory|sslhostnameverifier|sslpasswordcallback|socketFactory|xmlFactoryFactory|\\w+ClassName|datatype\\..+");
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

    static @Nullable Properties parse(String url, Properties defaults) {
      return Driver.parseURL(url, defaults);
    }
  }

  /** Gives the password for a new connection; empty for none. */
  interface Password {
    String read() throws SQLException;
  }

  /** Built at run time, so that relocation leaves it alone. */
  private static final String DOCUMENTED_PACKAGE = String.join(".", "org", "postgresql", "");

  private final String url;
  private final Password password;
  private final boolean ofStore;
  private final Properties properties = new Properties();

  /** The properties are defaults: parameters in the URL win over them. */
  DriverSource(String url, String user, Password password) {
    this(url, user, password, "sitegate.store.user and sitegate.store.password", true);
    properties.setProperty("ApplicationName", "sitegate");
    properties.setProperty("connectTimeout", String.valueOf(CONNECT_SECONDS));
    properties.setProperty("socketTimeout", "10");
    properties.setProperty("tcpKeepAlive", "true");
    properties.setProperty("targetServerType", "primary");
    // Named statements do not survive PgBouncer in transaction mode.
    properties.setProperty("prepareThreshold", "0");
    // The server's error details quote whole rows.
    properties.setProperty("logServerErrorDetail", "false");
  }

  private DriverSource(
      String url, String user, Password password, String loginKeys, boolean ofStore) {
    this.url = url;
    this.ofStore = ofStore;
    this.password = password;
    if (!user.isEmpty()) {
      properties.setProperty("user", user);
    }
    if (!URL.matcher(url).matches()) {
      throw new IllegalArgumentException(
          "is not a URL of the form jdbc:postgresql://HOST:PORT/DATABASE; the user and password go"
              + " in "
              + loginKeys);
    }
  }

  /** For a database of the application's, with the driver's own defaults. */
  public static DataSource plain(String url, String user, String password) {
    return new DriverSource(url, user, () -> password, "settings of their own", false);
  }

  @Override
  public Connection getConnection() throws SQLException {
    Properties own = (Properties) properties.clone();
    String secret = password.read();
    if (!secret.isEmpty()) {
      own.setProperty("password", secret);
    }
    Properties parameters = Loaded.parse(url, own);
    if (parameters == null) {
      // The driver's own message would quote the URL, password and all.
      throw new SQLException("the driver cannot read the URL; look at its port and its parameters");
    }
    String whole = withOwnClasses(parameters);
    if (!ofStore && boundHandshake(Loaded.DRIVER, url, own)) {
      return unbound(requireNonNull(Loaded.DRIVER.connect(whole, own)));
    }
    if (!ofStore || !parameters.getProperty("targetServerType", "").matches("primary|master")) {
      return requireNonNull(Loaded.DRIVER.connect(whole, own));
    }
    String[] hosts = parameters.getProperty("PGHOST", "").split(",", -1);
    String[] ports = parameters.getProperty("PGPORT", "").split(",", -1);
    return Primaries.best(
        hosts.length,
        index -> {
          String one =
              with(
                  with(with(whole, "PGHOST", hosts[index]), "PGPORT", ports[index]),
                  "targetServerType",
                  "any");
          return requireNonNull(Loaded.DRIVER.connect(one, own));
        });
  }

  /**
   * Keeps a PostgreSQL driver from waiting for good for a server that accepts and stays silent. Its
   * loginTimeout would only leave a thread of its own waiting.
   *
   * @return whether the connection must go through {@link #unbound}
   */
  public static boolean boundHandshake(java.sql.Driver driver, String url, Properties properties) {
    // Before 42.2 the time-out could not be lifted again.
    if (url.contains("socketTimeout=")
        || driver.getMajorVersion() * 100 + driver.getMinorVersion() < 4202) {
      return false;
    }
    properties.setProperty("socketTimeout", "10");
    return true;
  }

  /** Lets the application's statements take as long as they like. */
  public static Connection unbound(Connection connection) throws SQLException {
    connection.setNetworkTimeout(Runnable::run, 0);
    return connection;
  }

  /** Of two parameters with one name, the later wins. */
  private static String with(String url, String name, String value) {
    return url + (url.contains("?") ? '&' : '?') + name + '=' + URLEncoder.encode(value, UTF_8);
  }

  /**
   * The drop-in jars move the driver to another package, so a parameter that names one of its
   * classes is given once more.
   */
  private String withOwnClasses(Properties parameters) {
    String whole = url;
    for (String name : parameters.stringPropertyNames()) {
      String value = parameters.getProperty(name);
      if (CLASS_PARAMETER.matcher(name).matches() && value.startsWith(DOCUMENTED_PACKAGE)) {
        String moved =
            Driver.class.getPackageName() + value.substring(DOCUMENTED_PACKAGE.length() - 1);
        whole = with(whole, name, moved);
      }
    }
    return whole;
  }
}
