package dev.sitegate.admin.accounts;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Catalog;
import dev.sitegate.store.Database;
import dev.sitegate.store.Sql;
import dev.sitegate.text.Text;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The people who may sign in. */
public final class Accounts {

  /**
   * An account, without its password.
   *
   * @param provider whether it gives a role to a user of the OpenID provider, and has no password
   * @param subject the provider's id for that user, or null until they have signed in
   */
  public record Account(
      String name,
      @JsonUnwrapped Grant grant,
      Instant created,
      @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean provider,
      @Nullable String subject) {}

  private final CatalogStore store;
  private final Passwords passwords;

  private final AccessRecord record;

  public Accounts(CatalogStore store, Passwords passwords, AccessRecord record) {
    this.record = record;
    this.store = store;
    this.passwords = passwords;
  }

  /** Whether nobody has a password. */
  public boolean isEmpty() {
    return store
        .database()
        .run(
            sql ->
                sql.first(row -> true, "select from $ns.account where not provider limit 1")
                    .isEmpty());
  }

  public List<Account> list(Actor actor) {
    actor.require(Role.ADMIN);
    return store
        .database()
        .list(
            row ->
                new Account(
                    row.getString("name"),
                    Grant.read(row),
                    row.getTimestamp("created").toInstant(),
                    row.getBoolean("provider"),
                    row.getString("subject")),
            "select name, role, sites, created, provider, subject from $ns.account order by name");
  }

  public Account get(Actor actor, String name) {
    return list(actor).stream()
        .filter(account -> account.name().equals(AccountRules.fold(name)))
        .findFirst()
        .orElseThrow(() -> unknown(name));
  }

  public void add(Actor actor, String name, String password, Grant grant) {
    actor.require(Role.ADMIN);
    String stored = AccountRules.checkName(name);
    AccountRules.checkSites(grant, store.read());
    insert(stored, passwords.hashNew(password), null, grant);
    record.add(actor, AccessRecord.Event.ACCOUNT, "added the user " + stored + " as " + grant);
  }

  /**
   * Gives a role to a user of the OpenID provider.
   *
   * @param subject the provider's id for them. If it is empty, the name must be their verified
   *     email address
   */
  public void addOfProvider(Actor actor, String name, String subject, Grant grant) {
    actor.require(Role.ADMIN);
    String stored = AccountRules.checkName(name);
    AccountRules.checkSites(grant, store.read());
    if (subject.isEmpty() && !stored.contains("@")) {
      throw new InvalidInputException(
          "name", "must be their email address at the provider, unless you give their subject");
    } else if (!subject.matches("[ -~]{0,255}")) {
      throw new InvalidInputException("subject", "must be up to 255 ASCII characters");
    }
    insert(stored, "", subject.isEmpty() ? null : subject, grant);
    // One who is signed in by the provider's roles would keep those.
    store
        .database()
        .execute(
            "delete from $ns.sign_in where account is null and subject is not null and (subject = ?"
                + " or email = ?)",
            subject,
            stored);
    record.add(
        actor, AccessRecord.Event.ACCOUNT, "added the provider's user " + stored + " as " + grant);
  }

  /** An empty hash stands for a user of the provider. */
  private void insert(String name, String hash, @Nullable String subject, Grant grant) {
    int added =
        store
            .database()
            .execute(
                "insert into $ns.account (name, password_hash, provider, subject, role, sites)"
                    + " values (?, ?, ?, ?, ?, ?::text[]) on conflict do nothing",
                name,
                hash,
                hash.isEmpty(),
                subject,
                grant.role().toString(),
                grant.sites());
    if (added == 0) {
      throw new InvalidInputException(
          "name",
          "there is already a user "
              + name
              + (subject == null ? "" : ", or one with that subject"));
    }
  }

  /** Changes the parts that are not null. A new password ends the user's sign-ins. */
  public void update(Actor actor, String name, @Nullable Grant grant, @Nullable String password) {
    actor.require(Role.ADMIN);
    if (password != null && get(actor, name).provider()) {
      throw noPassword();
    }
    String hash = password == null ? null : passwords.hashNew(password);
    if (grant != null) {
      AccountRules.checkSites(grant, store.read());
    }
    change(
        actor,
        name,
        sql -> {
          if (hash != null) {
            setHash(sql, AccountRules.fold(name), hash);
          }
          return grant == null
              ? 0
              : sql.execute(
                  "update $ns.account set role = ?, sites = ?::text[] where name = ?",
                  grant.role().toString(),
                  grant.sites(),
                  AccountRules.fold(name));
        });
    record.add(
        actor,
        AccessRecord.Event.ACCOUNT,
        "changed the user "
            + AccountRules.fold(name)
            + (grant == null ? "" : " to " + grant)
            + (hash == null ? "" : ", with a new password"));
  }

  /** Changes the actor's own password. The caller has checked the present one. */
  public void changeOwnPassword(Actor actor, String password) {
    String hash = passwords.hashNew(password);
    store.database().transaction(sql -> setHash(sql, actor.name(), hash));
    record.add(actor, AccessRecord.Event.ACCOUNT, "changed their password");
  }

  private static int setHash(Sql sql, String name, String hash) throws SQLException {
    sql.execute("delete from $ns.sign_in where account = ?", name);
    SignInThrottle.forget(sql, name);
    return sql.execute("update $ns.account set password_hash = ? where name = ?", hash, name);
  }

  /** It also ends the sign-ins that the provider or the container has given that name. */
  public void remove(Actor actor, String name) {
    actor.require(Role.ADMIN);
    change(
        actor,
        name,
        sql -> {
          sql.execute(
              "delete from $ns.sign_in where ? in (lower(name), email)", AccountRules.fold(name));
          return sql.execute("delete from $ns.account where name = ?", AccountRules.fold(name));
        });
    record.add(actor, AccessRecord.Event.ACCOUNT, "removed the user " + AccountRules.fold(name));
  }

  /** The lock keeps two admins from removing each other at the same moment. */
  private void change(Actor actor, String name, Database.Work<Integer> work) {
    Catalog catalog = store.read();
    store
        .database()
        .transaction(
            sql -> {
              sql.execute("lock table $ns.account in share row exclusive mode");
              // The provider can give others the role, so only an admin with a password can be the
              // last.
              boolean wasAdmin =
                  sql.first(
                          row -> row.getBoolean(1),
                          "select role = 'admin' and not provider from $ns.account where name = ?",
                          AccountRules.fold(name))
                      .orElseThrow(() -> unknown(name));
              actor.precondition().accept(catalog);
              int changed = work.run(sql);
              if (wasAdmin
                  && sql.first(
                          row -> true,
                          "select from $ns.account where role = 'admin' and not provider limit 1")
                      .isEmpty()) {
                throw new Refusal(
                    Refusal.Why.CONFLICT,
                    AccountRules.fold(name)
                        + " is the last admin; make somebody else an admin first");
              }
              return changed;
            });
  }

  public static InvalidInputException noPassword() {
    return new InvalidInputException("password", "a user of the OpenID provider has none here");
  }

  private static Refusal unknown(String name) {
    return new Refusal(Refusal.Why.NOT_FOUND, "There is no user " + Text.quote(name));
  }
}
