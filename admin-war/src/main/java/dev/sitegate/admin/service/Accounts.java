package dev.sitegate.admin.service;

import dev.sitegate.model.Catalog;
import dev.sitegate.store.Database;
import dev.sitegate.store.Sql;
import dev.sitegate.text.InvalidInputException;
import dev.sitegate.text.Json;
import dev.sitegate.text.Text;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The people who may sign in. */
public final class Accounts {

  /** An account, without its password. */
  public record Account(String name, Grant grant, Instant created) {
    public Map<String, Object> toJson() {
      return Json.object(
          "name", name, "role", grant.role(), "sites", grant.sites(), "created", created);
    }
  }

  private final Ledger ledger;
  private final Passwords passwords;

  Accounts(Ledger ledger, Passwords passwords) {
    this.ledger = ledger;
    this.passwords = passwords;
  }

  public boolean isEmpty() {
    return ledger
        .database()
        .run(sql -> sql.first(row -> true, "select from $ns.account limit 1").isEmpty());
  }

  public List<Account> list(Actor actor) {
    actor.require(Role.ADMIN);
    return ledger
        .database()
        .run(
            sql ->
                sql.list(
                    row ->
                        new Account(
                            row.getString("name"),
                            Grant.read(row),
                            row.getTimestamp("created").toInstant()),
                    "select name, role, sites, created from $ns.account order by name"));
  }

  public Account get(Actor actor, String name) {
    return list(actor).stream()
        .filter(account -> account.name().equals(Holders.fold(name)))
        .findFirst()
        .orElseThrow(() -> unknown(name));
  }

  public void add(Actor actor, String name, String password, Grant grant) {
    actor.require(Role.ADMIN);
    String stored = Holders.checkName(name);
    Holders.checkSites(grant, ledger.read());
    String hash = passwords.hashNew(password);
    int added =
        ledger
            .database()
            .run(
                sql ->
                    sql.execute(
                        "insert into $ns.account (name, password_hash, role, sites) values (?, ?,"
                            + " ?, ?::text[]) on conflict do nothing",
                        stored,
                        hash,
                        grant.role().toString(),
                        grant.sitesLiteral()));
    if (added == 0) {
      throw new InvalidInputException("name", "there is already a user " + stored);
    }
    Holders.log(actor, "added the user " + stored + " as " + grant);
  }

  /** Changes the parts that are not null. A new password ends the user's sign-ins. */
  public void update(Actor actor, String name, @Nullable Grant grant, @Nullable String password) {
    actor.require(Role.ADMIN);
    String hash = password == null ? null : passwords.hashNew(password);
    if (grant != null) {
      Holders.checkSites(grant, ledger.read());
    }
    change(
        actor,
        name,
        sql -> {
          if (hash != null) {
            setHash(sql, Holders.fold(name), hash);
          }
          return grant == null
              ? 0
              : sql.execute(
                  "update $ns.account set role = ?, sites = ?::text[] where name = ?",
                  grant.role().toString(),
                  grant.sitesLiteral(),
                  Holders.fold(name));
        });
    Holders.log(
        actor,
        "changed the user "
            + Holders.fold(name)
            + (grant == null ? "" : " to " + grant)
            + (hash == null ? "" : ", with a new password"));
  }

  /** Changes the actor's own password. The caller has checked the present one. */
  public void changeOwnPassword(Actor actor, String password) {
    String hash = passwords.hashNew(password);
    ledger.database().transaction(sql -> setHash(sql, actor.name(), hash));
    Holders.log(actor, "changed their password");
  }

  private static int setHash(Sql sql, String name, String hash) throws SQLException {
    sql.execute("delete from $ns.sign_in where account = ?", name);
    return sql.execute("update $ns.account set password_hash = ? where name = ?", hash, name);
  }

  public void remove(Actor actor, String name) {
    actor.require(Role.ADMIN);
    change(
        actor,
        name,
        sql -> sql.execute("delete from $ns.account where name = ?", Holders.fold(name)));
    Holders.log(actor, "removed the user " + Holders.fold(name));
  }

  /** The lock keeps two admins from removing each other at the same moment. */
  private void change(Actor actor, String name, Database.Work<Integer> work) {
    Catalog catalog = ledger.read();
    ledger
        .database()
        .transaction(
            sql -> {
              sql.execute("lock table $ns.account in share row exclusive mode");
              String role =
                  sql.first(
                          row -> row.getString(1),
                          "select role from $ns.account where name = ?",
                          Holders.fold(name))
                      .orElseThrow(() -> unknown(name));
              actor.precondition().accept(catalog);
              int changed = work.run(sql);
              if (Role.parse(role) == Role.ADMIN
                  && sql.first(row -> true, "select from $ns.account where role = 'admin' limit 1")
                      .isEmpty()) {
                throw new Refusal(
                    Refusal.Why.CONFLICT,
                    Holders.fold(name) + " is the last admin; make somebody else an admin first");
              }
              return changed;
            });
  }

  private static Refusal unknown(String name) {
    return new Refusal(Refusal.Why.NOT_FOUND, "There is no user " + Text.quote(name));
  }
}
