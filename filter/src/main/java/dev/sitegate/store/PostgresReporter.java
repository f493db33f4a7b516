package dev.sitegate.store;

import dev.sitegate.json.Json;
import dev.sitegate.model.Catalog;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reports through the database's functions, which are all that a node's role may write by. */
final class PostgresReporter implements Reporter {
  private final SqlRunner database;

  PostgresReporter(SqlRunner database) {
    this.database = database;
  }

  @Override
  public void node(String nodeId, @Nullable Map<String, ?> report) {
    String json = report == null ? null : Json.write(report);
    database.run(sql -> sql.execute("select $ns.report_node(?, ?::jsonb)", nodeId, json));
  }

  @Override
  public void traffic(String nodeId, long batch, List<List<Object>> rows) {
    String json = Json.write(rows);
    database.run(
        sql -> sql.execute("select $ns.report_traffic(?, ?, ?::jsonb)", nodeId, batch, json));
  }

  @Override
  public boolean takesKeysOf(String app, Catalog catalog) {
    return catalog.apps().containsKey(app);
  }

  @Override
  public void discovered(Collection<? extends Map<String, ?>> keys) {
    String json = Json.write(keys);
    database.run(sql -> sql.execute("select $ns.report_keys(?::jsonb)", json));
  }

  @Override
  public List<String> files(String app, Collection<? extends Map<String, ?>> files) {
    String json = Json.write(files);
    return database.run(
        sql ->
            sql.list(row -> row.getString(1), "select $ns.report_files(?, ?::jsonb)", app, json));
  }

  @Override
  public void fileContent(byte[] content) {
    database.run(sql -> sql.execute("select $ns.report_file_content(?)", (Object) content));
  }
}
