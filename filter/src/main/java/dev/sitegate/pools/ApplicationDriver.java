package dev.sitegate.pools;

import dev.sitegate.log.Log;
import dev.sitegate.store.Connector;
import dev.sitegate.store.DriverSource;
import dev.sitegate.text.Text;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Connects with a JDBC driver that the application has. */
final class ApplicationDriver extends Connector {
  private final Driver driver;
  private final Login login;

  private ApplicationDriver(Driver driver, Login login) {
    this.driver = driver;
    this.login = login;
  }

  /** An application that has no driver for PostgreSQL gets Sitegate's. */
  static DataSource find(Login login, @Nullable ClassLoader application) throws SQLException {
    Optional<Driver> own =
        Stream.concat(offered(application), DriverManager.drivers())
            .filter(driver -> accepts(driver, login.url))
            .findFirst();
    if (own.isPresent()) {
      return new ApplicationDriver(own.get(), login);
    }
    if (!login.url.startsWith("jdbc:postgresql:")) {
      throw new SQLException(
          login.toString().isEmpty()
              ? "its URL does not begin with jdbc:"
              : "the application has no JDBC driver that takes this " + login + " URL");
    }
    try {
      return DriverSource.plain(login.url, login.user, login.password);
    } catch (IllegalArgumentException e) {
      throw new SQLException("its URL " + e.getMessage(), e);
    }
  }

  /** DriverManager knows a webapp's drivers only once somebody has loaded them. */
  private static Stream<Driver> offered(@Nullable ClassLoader application) {
    List<Driver> drivers = new ArrayList<>();
    try {
      ServiceLoader.load(Driver.class, application).forEach(drivers::add);
    } catch (ServiceConfigurationError e) {
      Log.warnOfSetUp("One of the application's JDBC drivers cannot be loaded: " + Text.cause(e));
    }
    return drivers.stream();
  }

  private static boolean accepts(Driver driver, String url) {
    try {
      return driver.acceptsURL(url);
    } catch (SQLException notItsUrl) {
      return false;
    }
  }

  @Override
  public Connection getConnection() throws SQLException {
    Properties properties = new Properties();
    if (!login.user.isEmpty()) {
      properties.setProperty("user", login.user);
    }
    if (!login.password.isEmpty()) {
      properties.setProperty("password", login.password);
    }
    boolean bounded =
        login.url.startsWith("jdbc:postgresql:")
            && DriverSource.boundHandshake(driver, login.url, properties);
    Connection connection = driver.connect(login.url, properties);
    if (connection == null) {
      throw new SQLException("the driver cannot read its " + login + " URL");
    }
    return bounded ? DriverSource.unbound(connection) : connection;
  }
}
