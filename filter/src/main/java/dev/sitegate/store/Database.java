package dev.sitegate.store;

import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.Text;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The configured PostgreSQL database: its connections, its transactions and its errors in words.
 *
 * <p>Any thread may run work. This object's lock guards only the starting and the closing of the
 * pool, and no statement runs under it. HikariCP has threads of its own, named {@code
 * sitegate-pool}.
 */
public final class Database implements SqlRunner, AutoCloseable {
  /** Work on one connection. */
  public interface Work<T> {
    T run(Sql sql) throws SQLException;
  }

  private static final int POOL_SIZE = 8;
  private static final int POOLED_TIMEOUT_MILLIS = 60_000;

  private final String location;
  private final String namespace;
  private final DataSource direct;
  private final Threads threads = Threads.named("sitegate-pool");

  @GuardedBy("this")
  private @Nullable HikariDataSource pool;

  @GuardedBy("this")
  private boolean closed;

  /** Looks a JNDI name up at once, while the calling thread still belongs to its webapp. */
  public Database(Config config) {
    this(config, config.get(ConfigKey.STORE), DataSources.of(config));
  }

  /** On connections of the caller's, such as the application's own pool. */
  public Database(Config config, String location, DataSource direct) {
    this.location = location;
    this.namespace =
        config.get(
            ConfigKey.NAMESPACE,
            name -> {
              if (!name.matches("(?!pg_)[a-z_][a-z0-9_]{0,49}")) {
                throw new IllegalArgumentException(
                    Text.quote(name)
                        + " is not 1 to 50 lower-case letters, digits or _, beginning with neither"
                        + " a digit nor pg_");
              }
              return name;
            });
    this.direct = direct;
  }

  /** The PostgreSQL schema that holds Sitegate's tables. */
  public String namespace() {
    return namespace;
  }

  /**
   * Connections that bypass our pool, for a caller who keeps one for long or only briefly needs
   * one.
   */
  public DataSource direct() {
    return direct;
  }

  /** Whether the connections come from the container, which then also pools them. */
  boolean isBorrowed() {
    return !(direct instanceof DriverSource);
  }

  /**
   * Tells this store from every other, without its password. A JNDI name means something else to
   * each container and webapp, so those count too.
   */
  public String identity(String webapp) {
    String container =
        Stream.of("catalina.base", "jetty.base", "jboss.server.base.dir", "user.dir")
            .map(System::getProperty)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse("");
    return Digests.sha256(isBorrowed() ? this + " " + container + " " + webapp : toString())
        .substring(0, 32);
  }

  @Override
  public <T> T run(Work<T> work) {
    try (Sql sql = new Sql(pooled().getConnection(), namespace, POOLED_TIMEOUT_MILLIS)) {
      return work.run(sql);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Like {@link Sql#execute}, on a connection that is borrowed for it. */
  public int execute(String statement, @Nullable Object... parameters) {
    return run(sql -> sql.execute(statement, parameters));
  }

  public <T> List<T> list(Sql.RowReader<T> reader, String query, @Nullable Object... parameters) {
    return run(sql -> sql.list(reader, query, parameters));
  }

  public <T> Optional<T> first(
      Sql.RowReader<T> reader, String query, @Nullable Object... parameters) {
    return run(sql -> sql.first(reader, query, parameters));
  }

  /** Runs work in one transaction, which an exception rolls back. */
  public <T> T transaction(Work<T> work) {
    return run(sql -> sql.transaction("read committed", work));
  }

  /** A connection of the caller's own, on which a silent link fails after {@code timeoutMillis}. */
  Sql connect(int timeoutMillis) throws SQLException {
    return new Sql(direct.getConnection(), namespace, timeoutMillis);
  }

  /** A node that only reads never starts the pool. */
  private synchronized DataSource pooled() throws SQLException {
    if (closed) {
      throw new SQLException("Sitegate has been stopped");
    }
    if (isBorrowed()) {
      return direct;
    }
    if (pool == null) {
      HikariConfig settings = new HikariConfig();
      settings.setTransactionIsolation(FirstConnection.isolationOf(direct));
      settings.setPoolName("sitegate-pool");
      settings.setThreadFactory(threads);
      settings.setDataSource(direct);
      settings.setMaximumPoolSize(POOL_SIZE);
      settings.setMinimumIdle(0);
      settings.setIdleTimeout(30_000);
      settings.setConnectionTimeout(5_000);
      settings.setValidationTimeout(2_000);
      settings.setInitializationFailTimeout(-1);
      pool = new HikariDataSource(settings);
    }
    return pool;
  }

  /** The failure with its diagnosis. */
  StoreException failure(SQLException cause) {
    String advice;
    switch (requireNonNullElse(cause.getSQLState(), "")) {
      case "3F000":
      case "42P01":
      case "42883":
        advice =
            "; Sitegate's tables are missing or out of date. Unless they are being restored, run"
                + " the admin's migrate command, or check "
                + ConfigKey.NAMESPACE;
        break;
      case "28000":
      case "28P01":
        advice =
            "; check " + ConfigKey.STORE_USER + " and " + ConfigKey.STORE_PASSWORD + " or its file";
        break;
      case "42501":
        advice = "; the database role lacks a grant that docs/operations.md lists";
        break;
      case "55P03":
        advice = "; another writer, or a restore, has held its locks for too long";
        break;
      default:
        advice = "";
    }
    return new StoreException("PostgreSQL at " + this + ": " + Text.cause(cause) + advice, cause);
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (pool != null) {
      pool.close();
      threads.awaitEnd();
    }
  }

  /** Without the URL's parameters, which may hold a password. */
  @Override
  public String toString() {
    return location.replaceFirst("\\?.*", "") + " (" + namespace + ")";
  }
}
