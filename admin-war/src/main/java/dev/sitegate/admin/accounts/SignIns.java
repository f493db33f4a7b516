package dev.sitegate.admin.accounts;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Caller;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.oidc.Identity;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.Text;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sign-ins, kept in the database so that all admin replicas share them. */
public final class SignIns {
  /** Holds for the sign-ins of whoever has the one with a given hash. */
  private static final String OWN =
      "coalesce(subject, lower(name)) = (select coalesce(subject, lower(name)) from $ns.sign_in"
          + " where hash = ?)";

  /** Who checks that people are who they say. */
  public enum Auth {
    ACCOUNTS,
    CONTAINER,
    OIDC;

    public static Auth of(Config config) {
      return config.get(
          ConfigKey.ADMIN_AUTH, word -> Text.constant(Auth.class, "a way to sign in", word));
    }
  }

  /** One of somebody's sign-ins. */
  public record SignIn(Instant since, Instant seen, String address, boolean isThis) {}

  private final CatalogStore store;
  private final Passwords passwords;
  private final AccessRecord record;
  private final SignInThrottle throttle;
  private final Duration lifetime;
  private final Duration idle;

  public SignIns(CatalogStore store, Passwords passwords, AccessRecord record, Config config) {
    this.store = store;
    this.passwords = passwords;
    this.record = record;
    this.throttle = new SignInThrottle(store);
    this.lifetime = config.duration(ConfigKey.ADMIN_SIGN_IN_LIFETIME, Duration.ofMinutes(1));
    this.idle = config.duration(ConfigKey.ADMIN_SIGN_IN_IDLE, Duration.ofMinutes(1));
  }

  /** Checks a password, and returns the token of a new sign-in. */
  public String signIn(String typedName, String password, String address) {
    String name = AccountRules.fold(typedName);
    String hash = attempt(name, address, () -> verify(name, password));
    return open(name, address, "account, password_mark", "?, ?", name, Digests.sha256(hash));
  }

  /** Like {@link #signIn}, but only checks. */
  public void confirm(String name, String password, String address) {
    attempt(name, address, () -> verify(name, password));
  }

  /**
   * Signs in a user whom the container checks. {@code check} gives their role, or null if it
   * refuses.
   */
  public String signInBy(String name, String address, Supplier<@Nullable Role> check) {
    return open(
        name,
        address,
        "container_role",
        "?",
        attempt(AccountRules.fold(name), address, check).toString());
  }

  /**
   * Signs in somebody for whom the OpenID provider vouches. A role that they have been given here
   * wins over the provider's. Empty if they have neither.
   */
  public Optional<String> signInBy(Identity user, String address) {
    record Given(String name, Role role) {}
    // Folding would turn the sign for kelvin into a k.
    String email = user.email().matches("[!-~]+") ? AccountRules.fold(user.email()) : "";
    // An address may pass to somebody else, so it finds an account only until that has a subject.
    Optional<Given> given =
        store
            .database()
            .first(
                row -> new Given(row.getString(1), Role.parse(row.getString(2))),
                """
                update $ns.account set subject = ? where name = (
                  select name from $ns.account where provider and (subject = ? or subject is null and name = ?)
                  order by subject is null limit 1)
                and coalesce(subject, ?) = ?
                returning name, role
                """,
                user.subject(),
                user.subject(),
                email,
                user.subject(),
                user.subject());
    if (given.isPresent() || user.claimed() != null) {
      remember(user, given.map(Given::name).orElse(user.name()), email);
    }
    // The account's own role and sites are read at each request.
    Grant grant = given.map(account -> new Grant(account.role(), null)).orElse(user.claimed());
    return grant == null
        ? Optional.empty()
        : Optional.of(
            open(
                given.map(Given::name).orElse(user.name()),
                address,
                "account, subject, provider_role, provider_sites, id_token, email",
                "?, ?, ?, ?::text[], ?, ?",
                given.map(Given::name).orElse(null),
                user.subject(),
                grant.role().toString(),
                grant.sites(),
                user.idToken(),
                email));
  }

  private void remember(Identity user, String name, String email) {
    Grant claimed = user.claimed();
    store
        .database()
        .execute(
            "insert into $ns.provider_user values (?, ?, ?, ?, ?::text[], ?) on conflict (subject)"
                + " do update set (name, email, role, sites, signed_in) = (excluded.name,"
                + " excluded.email, excluded.role, excluded.sites, excluded.signed_in)",
            user.subject(),
            name,
            email,
            claimed == null ? null : claimed.role().toString(),
            claimed == null ? null : claimed.sites(),
            store.now());
  }

  private <T> T attempt(String name, String address, Supplier<@Nullable T> check) {
    try {
      return throttle.attempt(name, address, check);
    } catch (Refusal refusal) {
      if (refusal.why() == Refusal.Why.CROWDED) {
        throw refusal;
      }
      // What is nobody's name may be a password in the wrong field.
      String who =
          store
              .database()
              .first(
                  row -> name,
                  "select from $ns.account where name = ? union all select from $ns.record where"
                      + " event = ? and lower(who) = ? limit 1",
                  name,
                  AccessRecord.Event.SIGN_IN.toString(),
                  name)
              .orElse("(unknown)");
      if (refusal.why() == Refusal.Why.TOO_OFTEN) {
        record.addOnceAMinute(who, address, "was held off after too many sign-ins");
      } else {
        record.add(
            who,
            address,
            AccessRecord.Event.FAILURE,
            "failed to sign in, with a wrong name or password");
      }
      throw refusal;
    }
  }

  /** The account's hash as it is now stored, or null. */
  private @Nullable String verify(String name, String password) {
    String stored =
        store
            .database()
            .first(
                row -> row.getString(1),
                "select password_hash from $ns.account where name = ? and not provider",
                name)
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
            .execute(
                "update $ns.account set password_hash = ? where name = ? and password_hash"
                    + " = ?",
                upgraded,
                name,
                stored);
    return changed == 1 ? upgraded : verify(name, password);
  }

  /** The columns and their values say who has vouched for the user. */
  private String open(
      String name,
      String address,
      String columns,
      String placeholders,
      @Nullable Object... values) {
    String token = Digests.randomToken(32);
    store
        .database()
        .execute(
            "delete from $ns.sign_in where expires < ? or seen < ?",
            store.now(),
            store.now().minus(idle));
    store
        .database()
        .execute(
            "insert into $ns.sign_in (hash, name, address, since, seen, expires, "
                + columns
                + ") values (?, ?, ?, ?, ?, ?, "
                + placeholders
                + ")",
            Stream.<@Nullable Object>concat(
                    Stream.of(
                        Digests.sha256(token),
                        name,
                        address,
                        store.now(),
                        store.now(),
                        store.now().plus(lifetime)),
                    Arrays.stream(values))
                .toArray());
    record.add(name, address, AccessRecord.Event.SIGN_IN, "signed in");
    return token;
  }

  /** Who stands behind the name of an account or of the container's user. */
  public static String person(String name) {
    return "user:" + AccountRules.fold(name);
  }

  /** Who holds this token, with the rights that they have now. */
  public Optional<Actor> find(String token, Auth auth, String address) {
    return store
        .database()
        .first(
            row ->
                new Actor(row.getString("name"), Grant.read(row))
                    .calledBy(
                        new Caller(
                            auth == Auth.OIDC
                                ? "subject:" + row.getString("subject")
                                : person(row.getString("name")),
                            address)),
            """
            select s.name, s.subject, coalesce(a.role, s.container_role, s.provider_role) as role, coalesce(a.sites, s.provider_sites) as sites
            from $ns.sign_in s left join $ns.account a on a.name = s.account
            where s.hash = ? and s.expires > ? and s.seen > ? and case ?
              when 'container' then s.container_role is not null
              when 'oidc' then s.provider_role is not null
              else s.password_mark = encode(sha256(convert_to(a.password_hash, 'UTF8')), 'hex') end
            """,
            Digests.sha256(token),
            store.now(),
            store.now().minus(idle),
            Text.word(auth));
  }

  /** Notes that its holder is at work. */
  public void touch(String token) {
    store
        .database()
        .execute(
            "update $ns.sign_in set seen = ? where hash = ? and seen < ?",
            store.now(),
            Digests.sha256(token),
            store.now().minusSeconds(10));
  }

  /** All the sign-ins of whoever has this token. */
  public List<SignIn> of(String token) {
    return store
        .database()
        .list(
            SignIns::read,
            "select since, seen, address, hash = ? from $ns.sign_in where "
                + OWN
                + " and expires > ? and seen > ? order by seen desc",
            Digests.sha256(token),
            Digests.sha256(token),
            store.now(),
            store.now().minus(idle));
  }

  /** Ends a sign-in, and gives the provider's ID token if it had one. */
  public Optional<String> end(String token) {
    return store
        .database()
        .first(
            row -> Optional.ofNullable(row.getString(1)),
            "delete from $ns.sign_in where hash = ? returning id_token",
            Digests.sha256(token))
        .flatMap(found -> found);
  }

  /** Ends all of the actor's own sign-ins but the one with this token. */
  public void endOthers(Actor actor, String token) {
    store
        .database()
        .execute(
            "delete from $ns.sign_in where " + OWN + " and hash <> ?",
            Digests.sha256(token),
            Digests.sha256(token));
    record.add(actor, AccessRecord.Event.SIGN_OUT, "ended their other sign-ins");
  }

  /** The sign-ins that somebody has now, whoever has vouched for them. */
  public List<SignIn> of(Actor actor, Person person) {
    actor.require(Role.ADMIN);
    return store
        .database()
        .list(
            SignIns::read,
            "select since, seen, address, false from $ns.sign_in where hash = any (?) and expires >"
                + " ? and seen > ? order by seen desc",
            hashesOf(person),
            store.now(),
            store.now().minus(idle));
  }

  private static SignIn read(ResultSet row) throws SQLException {
    return new SignIn(
        row.getTimestamp(1).toInstant(),
        row.getTimestamp(2).toInstant(),
        row.getString(3),
        row.getBoolean(4));
  }

  private List<String> hashesOf(Person person) {
    return store
        .database()
        .list(
            row ->
                person.isCalled(row.getString(2)) || person.ids().contains(row.getString(3))
                    ? row.getString(1)
                    : "",
            "select hash, name, concat('subject:', subject) from $ns.sign_in")
        .stream()
        .filter(hash -> !hash.isEmpty())
        .toList();
  }

  /** Ends all of somebody's sign-ins, and says how many there were. */
  public int endAllOf(Actor actor, Person person) {
    actor.require(Role.ADMIN);
    int ended =
        store.database().execute("delete from $ns.sign_in where hash = any (?)", hashesOf(person));
    record.add(actor, AccessRecord.Event.SIGN_OUT, "ended the sign-ins of " + person.name());
    return ended;
  }
}
