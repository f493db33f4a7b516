package dev.sitegate;

import static java.util.Objects.requireNonNull;

import dev.sitegate.jta.JtaConnections;
import dev.sitegate.live.Node;
import dev.sitegate.model.Status;
import dev.sitegate.pools.Login;
import dev.sitegate.pools.NoSiteException;
import dev.sitegate.pools.SitePools;
import dev.sitegate.secrets.Digests;
import dev.sitegate.secrets.SecretException;
import dev.sitegate.settings.MissingValueException;
import dev.sitegate.settings.SettingException;
import dev.sitegate.settings.schema.SettingPath;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLNonTransientConnectionException;
import java.time.Duration;
import java.util.List;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Gives each connection from the current site's own database:
 *
 * <pre>{@code
 * SiteDataSource databases = SiteDataSource.from("shop.database.url").build();
 * }</pre>
 *
 * <p>That setting holds a JDBC URL, in which <code>${sitegate.site.id}</code> stands for the site.
 * The fields {@code user} and {@code password} of its section go with it, if it has them. When any
 * of the three changes, new connections follow at once, and those in use work until they are
 * closed.
 *
 * <p>A site's HikariCP pool opens at its first use. It is thread-safe; close it when the
 * application stops.
 */
public final class SiteDataSource implements DataSource, AutoCloseable {
  private static final String SITE = "${sitegate.site.id}";

  private final SettingPath url;
  private final SitePools pools;

  private final JtaConnections transactions = new JtaConnections();

  /** The node of the latest caller, which is told of the pools' problems. */
  private volatile @Nullable Node node;

  private SiteDataSource(Builder builder) {
    this.url = builder.url;
    this.pools = new SitePools(builder.maxPools, builder.poolSize, builder.idle, new PoolsOwner());
  }

  /**
   * Starts on a data source.
   *
   * @param urlSetting a whole path: {@code app.section.field}
   * @throws SettingException if it is none
   */
  public static Builder from(String urlSetting) {
    return new Builder(SettingPath.parse(urlSetting));
  }

  /**
   * A connection to the current site's database. Blocks for up to 10 seconds while all of that
   * site's are in use, and fails at once while its database is known to be down. Within a JTA
   * transaction, the connection is part of that.
   *
   * @throws SQLException if no site is bound to this thread, the site has no URL, or its database
   *     fails
   */
  @Override
  public Connection getConnection() throws SQLException {
    SiteApp bound = Binding.current();
    if (bound == null || bound.siteId().isEmpty()) {
      throw new NoSiteException();
    }
    String whose = "The database of " + bound.siteId() + ", from " + url + ": ";
    try {
      // The latest values, or requests from before and after a change would replace each other's
      // pool.
      Login login = loginOf(Binding.siteApp(bound.node(), bound.siteId(), url.app()));
      if (!bound.node().equals(node)) {
        node = bound.node();
      }
      JtaConnections.Pool pool =
          () -> pools.connect(bound.siteId(), login, bound.node().databaseServers());
      return SiteConnection.of(
          bound.node().joinsTransactions()
              ? transactions.connect(bound.siteId(), pool)
              : pool.connect(),
          bound.siteId());
    } catch (SettingException | MissingValueException | SecretException e) {
      throw new SQLNonTransientConnectionException(whose + e.getMessage(), "08001", e);
    } catch (SQLException e) {
      throw new SQLException(whose + e.getMessage(), e.getSQLState(), e.getErrorCode(), e);
    }
  }

  private Login loginOf(SiteApp site) {
    return new Login(
        site.get(url.toString()).toString().strip().replace(SITE, site.siteId()),
        beside(site, "user").replace(SITE, site.siteId()),
        beside(site, "password"));
  }

  private String beside(SiteApp site, String field) {
    String path = url.section() + "." + field;
    return site.pair().app().settings().schema().fields().containsKey(path)
        ? site.get(path, "")
        : "";
  }

  /** Not supported: each site's user is one of its settings. */
  @Override
  public Connection getConnection(String user, String password) throws SQLException {
    throw new SQLFeatureNotSupportedException(
        "Each site's user and password are settings beside " + url);
  }

  @Override
  public @Nullable PrintWriter getLogWriter() {
    return null;
  }

  @Override
  public void setLogWriter(PrintWriter out) {}

  @Override
  public int getLoginTimeout() {
    return 0;
  }

  @Override
  public void setLoginTimeout(int seconds) {}

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException();
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (!isWrapperFor(type)) {
      throw new SQLException("A SiteDataSource is no " + type.getName());
    }
    return type.cast(this);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    return type.isInstance(this);
  }

  /** Closes every pool, with the connections that are still in use. */
  @Override
  public void close() {
    pools.close();
  }

  private final class PoolsOwner implements SitePools.Owner {
    private final String topic = "databases " + Digests.randomToken(6);

    @Override
    public boolean stillUses(String site, Login login) {
      try {
        return loginOf(Binding.siteApp(requireNonNull(node), site, url.app())).equals(login);
      } catch (SettingException | MissingValueException | SecretException gone) {
        return false;
      }
    }

    @Override
    public boolean isDisabled(String site) {
      Node known = requireNonNull(node);
      return known.view().status(site, known.view().indexOf(url.app()), known.clock())
          == Status.DISABLED;
    }

    @Override
    public void report(List<String> problems) {
      Node known = node;
      if (known != null) {
        known.report().setProblems(topic, problems);
      }
    }
  }

  /** The limits of a {@link SiteDataSource}. */
  public static final class Builder {
    private final SettingPath url;
    private int maxPools = 50;
    private int poolSize = 10;
    private Duration idle = Duration.ofMinutes(10);

    private Builder(SettingPath url) {
      this.url = url;
    }

    /** How many sites keep a pool, 50 by default. Beyond that, a little-used pool is drained. */
    public Builder maxPools(int pools) {
      this.maxPools = pools;
      return this;
    }

    /** The most connections of one site, 10 by default. */
    public Builder poolSize(int connections) {
      this.poolSize = connections;
      return this;
    }

    /**
     * How long a pool stays open after its last connection was asked for, 10 minutes by default.
     */
    public Builder idle(Duration time) {
      this.idle = time;
      return this;
    }

    /**
     * Makes the data source. It opens nothing yet, and Sitegate need not be running. It will look
     * for JDBC drivers in this thread's context class loader.
     *
     * @throws IllegalArgumentException if a limit is not above zero
     */
    public SiteDataSource build() {
      if (maxPools < 1 || poolSize < 1 || idle.isNegative() || idle.isZero()) {
        throw new IllegalArgumentException(
            "maxPools, poolSize and idle must be above zero, but are "
                + maxPools
                + ", "
                + poolSize
                + " and "
                + idle);
      }
      return new SiteDataSource(this);
    }
  }
}
