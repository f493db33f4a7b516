package dev.sitegate.store;

import static java.util.Objects.requireNonNull;

import dev.sitegate.model.Change;
import dev.sitegate.model.StoredFile;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The table of the stored files' bytes, by their hash. A row never changes, and stays for the
 * history's sake.
 */
public final class FileContents {
  private FileContents() {}

  /** Adds the contents that these changes bring. */
  public static void write(Sql sql, List<Change> changes) throws SQLException {
    Set<String> written = new HashSet<>();
    for (Change change : changes) {
      String hash =
          change.content() == null
              ? null
              : StoredFile.fromRow(requireNonNull(change.after())).hash();
      if (hash != null && written.add(hash)) {
        sql.execute(
            "insert into $ns.file_content values (?, ?) on conflict do nothing",
            hash,
            change.content());
      }
    }
  }

  /** Those of the contents that are there. */
  public static Map<String, byte[]> read(Sql sql, Collection<String> hashes) throws SQLException {
    Map<String, byte[]> found = new HashMap<>();
    sql.forEach(
        row -> found.put(row.getString(1), row.getBytes(2)),
        "select hash, content from $ns.file_content where hash = any (?)",
        hashes);
    return found;
  }
}
