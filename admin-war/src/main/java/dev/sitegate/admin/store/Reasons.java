package dev.sitegate.admin.store;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.store.Sql;
import dev.sitegate.text.Text;
import java.sql.SQLException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says who may read the words that came with a revision or a proposal. They are about all that it
 * changes, and so may name any site that it reaches.
 */
public final class Reasons {
  private enum Shown {
    OWN_SITES,
    ALL
  }

  private final CatalogStore store;
  private final Shown shown;

  Reasons(CatalogStore store, Config config) {
    this.store = store;
    this.shown =
        config.get(
            ConfigKey.ADMIN_REASONS,
            word -> Text.constant(Shown.class, "a choice of reasons", word));
  }

  /**
   * The words, or the empty text if it changes anything but these sites' own entries.
   *
   * @param sites null for somebody who has every site
   */
  public String shownTo(@Nullable Set<String> sites, ChangeLog log, long number, String words) {
    return sites == null
        ? words
        : store.database().run(sql -> shownTo(sql, sites, log, number, words));
  }

  /** The same for a caller who holds a connection. */
  public String shownTo(
      Sql sql, @Nullable Set<String> sites, ChangeLog log, long number, String words)
      throws SQLException {
    boolean hidden =
        sites != null
            && shown == Shown.OWN_SITES
            && !words.isEmpty()
            && sql.first(
                    row -> true,
                    "select from "
                        + log.table
                        + " where "
                        + log.number
                        + " = ? and (kind like 'group%' or site <> all (?)) limit 1",
                    number,
                    sites)
                .isPresent();
    return hidden ? "" : words;
  }
}
