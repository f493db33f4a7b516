package dev.sitegate.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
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

  private static final int FETCH_SIZE = 10_000;

  private final Connection connection;
  private final String namespace;
  private final int formerTimeout;

  Sql(Connection connection, String namespace, int timeoutMillis) throws SQLException {
    this.connection = connection;
    this.namespace = namespace;
    try {
      this.formerTimeout = connection.getNetworkTimeout();
      connection.setAutoCommit(true);
      connection.setNetworkTimeout(Runnable::run, timeoutMillis);
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  Connection connection() {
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
    try (PreparedStatement statement = prepare(sql, parameters)) {
      statement.setFetchSize(FETCH_SIZE);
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
      Object parameter = parameters[i];
      statement.setObject(
          i + 1,
          parameter instanceof Instant
              ? ((Instant) parameter).atOffset(ZoneOffset.UTC)
              : parameter);
    }
    return statement;
  }

  /** Gives the connection back as it was lent. */
  @Override
  public void close() throws SQLException {
    try (Connection lent = connection) {
      lent.setNetworkTimeout(Runnable::run, formerTimeout);
    } catch (SQLException broken) {
      // A connection that is gone needs no resetting, and the work on it is done or has failed.
    }
  }
}
