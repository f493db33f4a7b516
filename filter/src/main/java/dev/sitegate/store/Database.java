package dev.sitegate.store;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.Text;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The configured PostgreSQL database: its connections, its transactions and its errors in words.
 *
 * <p>Any thread may run work. Work that a thread runs within other work gets the same connection,
 * so that a full pool never leaves the holder of a lock waiting for those who wait for it.
 */
public final class Database implements SqlRunner, AutoCloseable {
  /** Work on one connection. */
  public interface Work<T> {
    T run(Sql sql) throws SQLException;
  }

  static final String READ_ONLY = "25006";
  private static final String TIMED_OUT = "57014";
  static final String LOCK_TIMED_OUT = "55P03";

  private final String location;
  private final String namespace;
  private final DataSource direct;
  private final Connections connections;
  private final WritersQueue writers;

  @SuppressWarnings("ThreadLocalUsage") // It is this database's, and is removed after each use.
  private final ThreadLocal<@Nullable Sql> held = new ThreadLocal<>();

  private volatile int writersAtServer = 1;

  /** Looks a JNDI name up at once, while the calling thread still belongs to its webapp. */
  public Database(Config config) {
    this(config, config.get(ConfigKey.STORE), DataSources.of(config));
  }

  /** On connections of the caller's, such as the application's own pool. */
  public Database(Config config, String location, DataSource direct) {
    this(config, location, direct, WritersQueue.PATIENCE);
  }

  /** Writers wait so long for their turn. */
  public Database(Config config, String location, DataSource direct, Duration patience) {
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
    this.connections = new Connections(direct, namespace);
    this.writers = new WritersQueue(patience);
  }

  /**
   * Lets half of the pool wait for the writers' turn at the server, where they keep their order
   * against the writers of other processes. Otherwise one does, and the rest wait here.
   */
  public void expectManyWriters() {
    writersAtServer = isBorrowed() ? 2 : Connections.POOL_SIZE / 2;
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
    return connections.areBorrowed();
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
    Sql outer = held.get();
    if (outer == null) {
      return runApart(work);
    }
    try {
      return outer.isInTransaction() ? outer.withSavepoint(work) : work.run(outer);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Runs work on a connection of its own, which sees nothing that is not committed. */
  <T> T runApart(Work<T> work) {
    return runOnLent(false, work);
  }

  private <T> T runOnLent(boolean toWrite, Work<T> work) {
    Sql outer = held.get();
    try (Sql sql = connections.lend(toWrite)) {
      held.set(sql);
      return work.run(sql);
    } catch (SQLException e) {
      throw failure(e);
    } finally {
      if (outer == null) {
        held.remove();
      } else {
        held.set(outer);
      }
    }
  }

  /**
   * Runs work in one transaction, in the writers' turn. Writers get that in the order in which they
   * ask for it.
   *
   * @throws StoreException also if the turn does not come in time
   */
  public <T> T inTurn(Author author, Work<T> work) {
    try (WritersQueue.Place place = writers.join(writersAtServer)) {
      return runOnLent(
          true,
          sql -> {
            // An earlier writer of this process can be slower to reach the server. It then goes
            // first.
            while (true) {
              List<T> result =
                  sql.transaction(
                      "read committed",
                      same -> {
                        awaitTurn(same, author, place);
                        return place.takeTurn()
                            ? Collections.singletonList(work.run(same))
                            : List.of();
                      });
              if (!result.isEmpty()) {
                return result.get(0);
              }
            }
          });
    }
  }

  private void awaitTurn(Sql sql, Author author, WritersQueue.Place place) throws SQLException {
    try {
      sql.execute(
          "set local statement_timeout = "
              + place.millisLeft()
              + "; select $ns.begin_change(?, ?, ?); set local statement_timeout to default",
          author.name(),
          author.reason(),
          author.isQuiet());
    } catch (SQLException e) {
      if (TIMED_OUT.equals(e.getSQLState()) || LOCK_TIMED_OUT.equals(e.getSQLState())) {
        throw writers.tooLate(e);
      }
      throw e;
    }
  }

  /** Whether the server takes writes. */
  public boolean isWritable() {
    return run(sql -> ServerRole.of(sql.connection())) == ServerRole.PRIMARY;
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
    return run(
        sql -> sql.isInTransaction() ? work.run(sql) : sql.transaction("read committed", work));
  }

  /** A connection of the caller's own, on which a silent link fails after {@code timeoutMillis}. */
  Sql connect(int timeoutMillis) throws SQLException {
    return new Sql(direct.getConnection(), namespace, timeoutMillis);
  }

  /** The failure with its diagnosis. */
  StoreException failure(SQLException cause) {
    if (cause.getCause() instanceof OutOfMemoryError) {
      // The driver reports our own full heap as if it were the server's fault.
      throw (OutOfMemoryError) cause.getCause();
    }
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
      case READ_ONLY:
        advice = "; it is read-only, as in a switchover or when its disk is nearly full";
        break;
      case LOCK_TIMED_OUT:
        advice = "; another writer, or a restore, has held its locks for too long";
        break;
      default:
        advice = "";
    }
    return new StoreException("PostgreSQL at " + this + ": " + Text.cause(cause) + advice, cause);
  }

  @Override
  public void close() {
    connections.close();
  }

  /** Without the URL's parameters, which may hold a password. */
  @Override
  public String toString() {
    return location.replaceFirst("\\?.*", "") + " (" + namespace + ")";
  }
}
