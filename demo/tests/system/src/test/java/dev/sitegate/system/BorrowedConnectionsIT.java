package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Migrations;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.config.Config;
import dev.sitegate.live.Node;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Schema;
import dev.sitegate.system.rig.Cluster;
import dev.sitegate.system.rig.Embedded;
import dev.sitegate.system.rig.PgBouncer;
import dev.sitegate.system.rig.WebappFolder;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import javax.sql.DataSource;
import org.apache.catalina.core.StandardContext;
import org.apache.tomcat.dbcp.dbcp2.BasicDataSource;
import org.apache.tomcat.util.descriptor.web.ContextResourceLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGConnection;

/** A connection that Sitegate has borrowed goes back as it came. */
class BorrowedConnectionsIT {
  private static final int POOL = 3;
  private static final String SESSION =
      """
      select concat_ws(' ', current_setting('search_path'), current_setting('role'), current_setting('transaction_isolation'), current_setting('transaction_read_only'),
        (select string_agg(name, ',' order by name) from pg_settings where source = 'session' and name !~ '^(application|transaction)_'),
        (select string_agg(channel, ',') from pg_listening_channels() channel),
        (select string_agg(objid::text, ',') from pg_locks where locktype = 'advisory' and pid = pg_backend_pid()))
      """;

  /** Takes every connection of a pool at once, and describes each. */
  private static List<String> states(Callable<Connection> pool) throws Exception {
    List<Connection> taken = new ArrayList<>();
    List<String> states = new ArrayList<>();
    for (int i = 0; i < POOL; i++) {
      Connection connection = pool.call();
      taken.add(connection);
      String modes =
          connection.getAutoCommit()
              + " "
              + connection.isReadOnly()
              + " "
              + connection.getNetworkTimeout();
      connection.setAutoCommit(false);
      try (ResultSet row = connection.createStatement().executeQuery(SESSION)) {
        row.next();
        states.add(
            modes
                + " "
                + row.getString(1)
                + " "
                + connection.unwrap(PGConnection.class).getNotifications().length);
      }
    }
    for (Connection connection : taken) {
      connection.rollback();
      connection.close();
    }
    return states;
  }

  private static DataSource pool(String kind, String url) {
    switch (kind) {
      case "Tomcat JDBC" -> {
        org.apache.tomcat.jdbc.pool.DataSource pool = new org.apache.tomcat.jdbc.pool.DataSource();
        pool.setDriverClassName("org.postgresql.Driver");
        pool.setUrl(url);
        pool.setInitialSize(0);
        pool.setMaxActive(POOL);
        pool.setDefaultAutoCommit(false);
        pool.setDefaultReadOnly(true);
        pool.setDefaultTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        return pool;
      }
      case "Tomcat DBCP" -> {
        BasicDataSource pool = new BasicDataSource();
        pool.setUrl(url);
        pool.setMaxTotal(POOL);
        pool.setDefaultAutoCommit(false);
        pool.setAutoCommitOnReturn(false);
        pool.setConnectionInitSqls(List.of("set search_path = mine, public"));
        return pool;
      }
      default -> {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(url);
        pool.setMaximumPoolSize(POOL);
        pool.setAutoCommit(false);
        return pool;
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Tomcat JDBC", "Tomcat DBCP", "HikariCP"})
  void anApplicationsPoolIsAsItWasAfterAMigrationAWriteAndANodesLife(String kind) throws Exception {
    try (Rig rig = new Rig()) {
      DataSource pool = pool(kind, rig.keys.get("sitegate.store") + "?user=postgres");
      rig.keep(() -> pool.getClass().getMethod("close").invoke(pool));
      List<String> before = states(pool::getConnection);
      Embedded tomcat = new Embedded(rig, true);
      tomcat.tomcat.getServer().getGlobalNamingContext().bind("pool", pool);
      ContextResourceLink link = new ContextResourceLink();
      link.setName("jdbc/shop");
      link.setGlobal("pool");
      link.setType(DataSource.class.getName());
      Path webapp =
          new WebappFolder(rig.folder.resolve("root"), false, "/")
              .gated(rig.with("sitegate.store", "jndi:jdbc/shop", "sitegate.poll", "20ms"))
              .build();
      StandardContext context =
          tomcat.deploy("", webapp, each -> each.getNamingResources().addResourceLink(link));

      migrateAs(context, rig);
      rig.services.apps.publish(Rig.ROOT, Schema.parse(Rig.sample("shop.json")));
      rig.load(Rig.sample("sites.json"));
      await()
          .until(() -> tomcat.http().get("/acme/shop/?write=Borrowed").body().equals("Borrowed"));
      await()
          .until(() -> rig.services.nodes.list(Rig.ROOT).stream().anyMatch(LiveNodes.Report::push));
      await()
          .until(
              () -> !rig.query("select digest from $ns.audit where digest is not null").isEmpty());
      context.stop();
      rig.setStatus("acme", "shop", Status.CURTAINED);

      assertThat(before).allMatch(state -> state.startsWith("false"));
      assertThat(states(pool::getConnection)).isEqualTo(before);
    }
  }

  /** As an admin WAR with that JNDI name does. */
  private static void migrateAs(StandardContext context, Rig rig) {
    ClassLoader former = context.bind(null);
    try (Services admin =
        new Services(Config.of(rig.with("sitegate.store", "jndi:jdbc/shop")), Clock.systemUTC())) {
      assertThat(new Migrations(admin.store.database()).migrate()).isPositive();
    } finally {
      context.unbind(former);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void nothingStaysInTheSessionsBehindATransactionPooler(int roundRobin) throws Exception {
    try (PgBouncer pooler =
            PgBouncer.start(
                "pool_mode = transaction",
                "default_pool_size = " + POOL,
                "server_round_robin = " + roundRobin);
        Rig rig =
            new Rig(
                "sitegate.store",
                Cluster.url(pooler.port()),
                "sitegate.namespace",
                "pooled" + roundRobin,
                "sitegate.poll",
                "20ms")) {
      Callable<Connection> client = rig.services.store.database().direct()::getConnection;
      List<String> before = states(client);

      assertThat(rig.cli("migrate").out()).contains("Applied");
      Node node = rig.node();
      rig.load(Rig.sample("sites.json"));
      rig.caughtUp(node);
      assertThat(rig.cli("doctor").out()).containsPattern("push +warning");
      await()
          .until(
              () -> !rig.query("select digest from $ns.audit where digest is not null").isEmpty());
      node.close();

      assertThat(states(client)).isEqualTo(before);
    }
  }

  @Test
  void behindASessionPoolerChangesAreStillPushed() throws Exception {
    try (PgBouncer pooler = PgBouncer.start("pool_mode = session");
        Rig rig = Rig.withSamples()) {
      Node node = rig.node("sitegate.store", Cluster.url(pooler.port()), "sitegate.poll", "100ms");

      await().until(node.stats()::isPushWorking);
      rig.setStatus("acme", "shop", Status.CURTAINED);

      assertThat(Rig.shop(rig.caughtUp(node), "acme").status()).isEqualTo(Status.CURTAINED);
    }
  }
}
