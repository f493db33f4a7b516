package dev.sitegate.store;

import dev.sitegate.json.Json;
import java.sql.SQLException;
import java.util.Map;

/**
 * Runs a statement for many rows, which it takes as one JSON array. It sends them in batches, so
 * that neither their number nor their size can fill the heap.
 */
public final class JsonRows {
  private static final int CHARS_A_BATCH = 512 * 1024;

  private final Sql sql;
  private final String statement;
  private final StringBuilder batch = new StringBuilder();

  public JsonRows(Sql sql, String statement) {
    this.sql = sql;
    this.statement = statement;
  }

  public void add(Map<String, ?> row) throws SQLException {
    batch.append(batch.length() == 0 ? '[' : ',').append(Json.write(row));
    if (batch.length() >= CHARS_A_BATCH) {
      flush();
    }
  }

  /** Sends the rows that are left. */
  public void flush() throws SQLException {
    if (batch.length() > 0) {
      sql.execute(statement, batch.append(']').toString());
      batch.setLength(0);
    }
  }
}
