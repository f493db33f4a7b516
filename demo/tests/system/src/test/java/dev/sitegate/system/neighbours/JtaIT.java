package dev.sitegate.system.neighbours;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import com.arjuna.ats.arjuna.common.arjPropertyManager;
import com.atomikos.icatch.jta.UserTransactionManager;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.SiteDatabase;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * A site's connection in the transactions of managers that stand alone. WildFlyIT has a
 * container's.
 */
class JtaIT {
  private static final String NOTES = "select text from note order by 1";
  private static TransactionManager narayana;

  private Databases databases;
  private SiteDatabase acme;

  @BeforeAll
  static void start() {
    String logs = Built.TARGET.resolve("transactions").toString();
    System.setProperty("ObjectStoreEnvironmentBean.objectStoreDir", logs);
    System.setProperty("com.atomikos.icatch.log_base_dir", logs);
    System.setProperty("com.atomikos.icatch.registered", "true");
    arjPropertyManager.getCoordinatorEnvironmentBean().setTransactionStatusManagerEnable(false);
    arjPropertyManager
        .getCoreEnvironmentBean()
        .setProcessImplementationClassName("com.arjuna.ats.internal.arjuna.utils.UuidProcessId");
    narayana = com.arjuna.ats.jta.TransactionManager.transactionManager();
  }

  private void open(Map<String, String> keys) throws SQLException {
    databases = new Databases(keys, limits -> limits.poolSize(2));
    acme = SiteDatabase.with("create table note (text text unique deferrable initially deferred)");
    databases.add("acme", acme.url());
  }

  @AfterEach
  void close() throws Exception {
    if (narayana.getTransaction() != null) {
      narayana.rollback();
    }
    narayana.setTransactionTimeout(0);
    databases.close();
  }

  private void insert(String text) throws Exception {
    databases.ask("acme", "insert into note values ('" + text + "') returning 1");
  }

  @Test
  void writesCommitAndRollBackWithTheirTransactionAndGiveTheirConnectionBack() throws Exception {
    open(Map.of());
    for (String text : List.of("a", "b", "c", "d")) {
      narayana.begin();
      insert(text);
      assertThat(databases.ask("acme", "select max(text) from note")).isEqualTo(text);
      assertThat(acme.run(NOTES)).doesNotContain(text);
      if (text.matches("[ac]")) {
        narayana.commit();
      } else {
        narayana.rollback();
      }
    }
    insert("outside");
    assertThat(acme.run(NOTES)).containsExactly("a", "c", "outside");
  }

  @Test
  void aSuspendedTransactionKeepsItsOwnConnection() throws Exception {
    open(Map.of());
    narayana.begin();
    insert("outer");
    Transaction outer = narayana.suspend();
    narayana.begin();
    insert("inner");
    narayana.commit();
    narayana.resume(outer);
    narayana.rollback();

    assertThat(acme.run(NOTES)).containsExactly("inner");
  }

  @Test
  void aCommitThatTheDatabaseRefusesFailsTheTransaction() throws Exception {
    open(Map.of());
    narayana.begin();
    insert("twice");
    insert("twice");

    assertThatThrownBy(narayana::commit).isInstanceOf(RollbackException.class);
    assertThat(acme.run(NOTES)).isEmpty();
  }

  @Test
  void nothingIsWrittenPastTheTransaction() throws Exception {
    open(Map.of());
    try (Connection early = databases.as("acme", databases.source::getConnection)) {
      PreparedStatement prepared = early.prepareStatement("insert into note values ('early')");
      narayana.setTransactionTimeout(2);
      narayana.begin();
      assertThatThrownBy(prepared::execute)
          .hasMessageContaining("taken before the JTA transaction began");
      try (Connection joined = databases.as("acme", databases.source::getConnection)) {
        SiteDatabase.run(joined, "insert into note values ('late')");
        assertThatThrownBy(joined::commit).hasMessageContaining("part of a JTA transaction");
        Statement busy = joined.createStatement();
        assertThatThrownBy(
                () -> {
                  while (true) {
                    busy.execute("insert into note values (gen_random_uuid())");
                  }
                })
            .isInstanceOf(SQLException.class);
        await().pollInSameThread().until(() -> narayana.getStatus() == Status.STATUS_ROLLEDBACK);
        assertThatThrownBy(() -> insert("later")).hasMessageContaining("timed out");
      }
    }
    assertThat(acme.run(NOTES)).isEmpty();

    narayana.rollback();
    assertThat(
            databases.atOnce(
                4, () -> databases.ask("acme", "select count(*) from note, pg_sleep(0.1)")))
        .allSatisfy(caller -> assertThat(caller.get()).isEqualTo("0"));
  }

  @Test
  void twoSitesInOneTransactionAreRefused() throws Exception {
    open(Map.of());
    databases.add("globex", SiteDatabase.with("").url());
    narayana.begin();
    insert("first");

    assertThatThrownBy(() -> databases.ask("globex", "select 1"))
        .hasMessageContainingAll("The database of globex", "cannot do XA");
  }

  @Test
  void aManagerThatTakesOnlyXaIsToldWhyThereIsNoConnection() throws Exception {
    open(Map.of());
    UserTransactionManager atomikos = new UserTransactionManager();
    try {
      atomikos.setForceShutdown(true);
      atomikos.init();
      atomikos.begin();
      Throwable refusal = catchThrowable(() -> insert("lost"));
      atomikos.rollback();

      assertThat(refusal).hasMessageContainingAll("cannot do XA", "sitegate.datasource.jta=false");
      insert("outside");
      assertThat(acme.run(NOTES)).containsExactly("outside");
    } finally {
      atomikos.close();
    }
  }

  @Test
  void itCanBeTurnedOff() throws Exception {
    open(Map.of("sitegate.datasource.jta", "false"));
    narayana.begin();
    insert("stays");
    narayana.rollback();

    assertThat(acme.run(NOTES)).containsExactly("stays");
  }
}
