package dev.sitegate.agent.inject;

import dev.sitegate.log.Log;
import dev.sitegate.text.Text;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Has a container's realm check logins in the site's own database, where its name is bound. */
final class RealmDatabases {
  private final BoundDataSources dataSources;

  RealmDatabases(BoundDataSources dataSources) {
    this.dataSources = dataSources;
  }

  /**
   * A connection, or null to leave the realm its own database, or false to refuse the login. The
   * realm's own would let one database's users into every site.
   */
  @Nullable Object connect(String name) {
    DataSource bound = dataSources.find(EnvEntries.shortName(name));
    try {
      return bound == null ? null : bound.getConnection();
    } catch (SQLException e) {
      Log.warnOfSetUp(
          "A login was refused, since the realm's database is each site's own. For users that all"
              + " sites share, give the realm a resource of another name. "
              + Text.cause(e));
      return false;
    }
  }
}
