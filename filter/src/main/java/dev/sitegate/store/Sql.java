package dev.sitegate.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A connection that runs plain SQL. In a statement {@code $ns} stands for the namespace: names are
 * always qualified, because a search path does not hold behind PgBouncer.
 */
public final class Sql implements AutoCloseable {
  /** Reads the current row. */
  public interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Uses the current row. */
  public interface RowVisitor {
    void visit(ResultSet row) throws SQLException;
  }

  static final int FETCH_SIZE = 10_000;

  private final Connection connection;
  private final String namespace;
  private final int formerTimeout;
  private final boolean formerAutoCommit;
  private final boolean formerReadOnly;

  Sql(Connection connection, String namespace, int timeoutMillis) throws SQLException {
    this.connection = connection;
    this.namespace = namespace;
    try {
      this.formerTimeout = connection.getNetworkTimeout();
      this.formerAutoCommit = connection.getAutoCommit();
      this.formerReadOnly = connection.isReadOnly();
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
    try {
      connection.setNetworkTimeout(Runnable::run, timeoutMillis);
      setModes(true, false);
    } catch (SQLException e) {
      close();
      throw e;
    }
  }

  /** Turning auto-commit on would commit whatever a pool's last borrower has left unfinished. */
  private void setModes(boolean autoCommit, boolean readOnly) throws SQLException {
    if (!connection.getAutoCommit()) {
      connection.rollback();
    }
    if (connection.isReadOnly() != readOnly) {
      connection.setReadOnly(readOnly);
    }
    connection.setAutoCommit(autoCommit);
  }

  /** For a library that speaks JDBC itself. It must leave the connection as it found it. */
  public Connection connection() {
    return connection;
  }

  /** Runs a statement, and returns how many rows it changed. */
  public int execute(String sql, @Nullable Object... parameters) throws SQLException {
    try (PreparedStatement statement = prepare(sql, parameters)) {
      statement.execute();
      return statement.getUpdateCount();
    }
  }

  /** Visits the rows of a query. Within a transaction they stream. */
  public void forEach(RowVisitor visitor, String sql, @Nullable Object... parameters)
      throws SQLException {
    forEach(FETCH_SIZE, visitor, sql, parameters);
  }

  /** The same, holding only so many rows at a time. */
  public void forEach(int fetchSize, RowVisitor visitor, String sql, @Nullable Object... parameters)
      throws SQLException {
    try (PreparedStatement statement = prepare(sql, parameters)) {
      statement.setFetchSize(fetchSize);
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          visitor.visit(rows);
        }
      }
    }
  }

  public <T> List<T> list(RowReader<T> reader, String sql, @Nullable Object... parameters)
      throws SQLException {
    List<T> results = new ArrayList<>();
    forEach(row -> results.add(reader.read(row)), sql, parameters);
    return results;
  }

  public <T> Optional<T> first(RowReader<T> reader, String sql, @Nullable Object... parameters)
      throws SQLException {
    return list(reader, sql, parameters).stream().findFirst();
  }

  /** Runs work in a transaction with these characteristics, such as {@code read committed}. */
  public <T> T transaction(String characteristics, Database.Work<T> work) throws SQLException {
    connection.setAutoCommit(false);
    boolean done = false;
    try {
      execute("set transaction isolation level " + characteristics);
      T result = work.run(this);
      connection.commit();
      done = true;
      return result;
    } finally {
      endTransaction(done);
    }
  }

  boolean isInTransaction() throws SQLException {
    return !connection.getAutoCommit();
  }

  /** Runs work within the open transaction, which can go on if the work fails. */
  <T> T withSavepoint(Database.Work<T> work) throws SQLException {
    Savepoint start = connection.setSavepoint();
    try {
      T result = work.run(this);
      connection.releaseSavepoint(start);
      return result;
    } catch (SQLException | RuntimeException e) {
      try {
        connection.rollback(start);
      } catch (SQLException broken) {
        e.addSuppressed(broken);
      }
      throw e;
    }
  }

  private void endTransaction(boolean committed) {
    try {
      if (!committed) {
        connection.rollback();
      }
      connection.setAutoCommit(true);
    } catch (SQLException broken) {
      // The connection is gone, and the server rolls back. The first failure is the one to report.
    }
  }

  private PreparedStatement prepare(String sql, @Nullable Object... parameters)
      throws SQLException {
    PreparedStatement statement =
        connection.prepareStatement(sql.replace("$ns", '"' + namespace + '"'));
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, bindable(parameters[i]));
    }
    return statement;
  }

  /** A collection of texts goes as an array. Bound as text, it would be cast anew for each row. */
  private @Nullable Object bindable(@Nullable Object parameter) throws SQLException {
    if (parameter instanceof Collection) {
      return connection.createArrayOf("text", ((Collection<?>) parameter).toArray(new String[0]));
    }
    return parameter instanceof Instant
        ? ((Instant) parameter).atOffset(ZoneOffset.UTC)
        : parameter;
  }

  /** Gives the connection back as it was lent, or else ends it, so that no pool lends it again. */
  @Override
  public void close() {
    try (Connection lent = connection) {
      try {
        setModes(formerAutoCommit, formerReadOnly);
        lent.setNetworkTimeout(Runnable::run, formerTimeout);
      } catch (SQLException notRestored) {
        abort();
      }
    } catch (SQLException broken) {
      // The work on it is done or has failed, and the first failure is the one to report.
    }
  }

  /** Ends the session at once, also under a call that blocks in another thread. */
  void abort() {
    try {
      connection.abort(Runnable::run);
    } catch (SQLException alreadyGone) {
      // There is nothing left to end.
    }
  }
}
