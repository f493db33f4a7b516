package dev.sitegate.admin.accounts;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.Text;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sign-ins, kept in the database so that all admin replicas share them. */
public final class SignIns {
  private enum Auth {
    ACCOUNTS,
    CONTAINER
  }

  private final CatalogStore store;
  private final Passwords passwords;
  private final SignInThrottle throttle;
  private final Duration lifetime;

  public SignIns(CatalogStore store, Passwords passwords, Duration lifetime) {
    this.store = store;
    this.passwords = passwords;
    this.throttle = new SignInThrottle(store);
    this.lifetime = lifetime;
  }

  /** Whether the container checks names and passwords, in place of our accounts. */
  public static boolean areByContainer(Config config) {
    return config.get(
            ConfigKey.ADMIN_AUTH, word -> Text.constant(Auth.class, "a way to sign in", word))
        == Auth.CONTAINER;
  }

  /** Checks a password, and returns the token of a new sign-in. */
  public String signIn(String typedName, String password, String address) {
    String name = AccountRules.fold(typedName);
    String hash = throttle.attempt(name, address, () -> verify(name, password));
    return open(name, name, Digests.sha256(hash), null);
  }

  /** Like {@link #signIn}, but only checks. */
  public void confirm(String name, String password, String address) {
    throttle.attempt(name, address, () -> verify(name, password));
  }

  /**
   * Signs in a user whom the container checks. {@code check} gives their role, or null if it
   * refuses.
   */
  public String signInBy(String name, String address, Supplier<@Nullable Role> check) {
    return open(name, null, null, throttle.attempt(AccountRules.fold(name), address, check));
  }

  /** The account's hash as it is now stored, or null. */
  private @Nullable String verify(String name, String password) {
    String stored =
        store
            .database()
            .run(
                sql ->
                    sql.first(
                        row -> row.getString(1),
                        "select password_hash from $ns.account where name = ?",
                        name))
            .orElse(null);
    if (!passwords.matches(password, stored) || stored == null) {
      return null;
    }
    if (passwords.isCurrent(stored)) {
      return stored;
    }
    String upgraded = passwords.hash(password);
    int changed =
        store
            .database()
            .run(
                sql ->
                    sql.execute(
                        "update $ns.account set password_hash = ? where name = ? and password_hash"
                            + " = ?",
                        upgraded,
                        name,
                        stored));
    return changed == 1 ? upgraded : verify(name, password);
  }

  private String open(
      String name,
      @Nullable String account,
      @Nullable String passwordMark,
      @Nullable Role containerRole) {
    String token = Digests.randomToken(32);
    store
        .database()
        .run(
            sql -> {
              sql.execute("delete from $ns.sign_in where expires < ?", store.now());
              return sql.execute(
                  "insert into $ns.sign_in (hash, name, account, password_mark, container_role,"
                      + " expires) values (?, ?, ?, ?, ?, ?)",
                  Digests.sha256(token),
                  name,
                  account,
                  passwordMark,
                  Objects.toString(containerRole, null),
                  store.now().plus(lifetime));
            });
    return token;
  }

  /** Who holds this token, with the rights that they have now. */
  public Optional<Actor> find(String token, boolean byContainer) {
    return store
        .database()
        .run(
            sql ->
                sql.first(
                    row -> new Actor(row.getString("name"), Grant.read(row)),
                    """
                    select s.name, coalesce(a.role, s.container_role) as role, a.sites
                    from $ns.sign_in s left join $ns.account a on a.name = s.account
                    where s.hash = ? and s.expires > ? and case
                      when ? then s.container_role is not null
                      else s.password_mark = encode(sha256(convert_to(a.password_hash, 'UTF8')), 'hex')
                    end
                    """,
                    Digests.sha256(token),
                    store.now(),
                    byContainer));
  }

  public void signOut(String token) {
    store
        .database()
        .run(sql -> sql.execute("delete from $ns.sign_in where hash = ?", Digests.sha256(token)));
  }
}
