package dev.sitegate.admin.accounts;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Caller;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.Text;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** API tokens. Only their hashes are stored; they are random, so a plain hash is enough. */
public final class Tokens {
  public static final Duration USUAL_LIFETIME = Duration.ofDays(90);
  private static final Duration LONGEST = Duration.ofDays(3650);

  /**
   * A token, without its secret.
   *
   * @param madeBy null for one that is older than the record
   * @param holder null unless it was made for somebody
   * @param person as {@link Caller#person} has it; null where it counts as nobody's
   * @param lastUsed to the minute
   */
  public record Token(
      String name,
      @JsonUnwrapped Grant grant,
      Instant created,
      Instant expires,
      @Nullable String madeBy,
      @Nullable String holder,
      @JsonIgnore @Nullable String person,
      @Nullable Instant lastUsed) {}

  private final CatalogStore store;

  private final AccessRecord record;

  public Tokens(CatalogStore store, AccessRecord record) {
    this.record = record;
    this.store = store;
  }

  public List<Token> list(Actor actor) {
    actor.require(Role.ADMIN);
    return store
        .database()
        .list(
            row ->
                new Token(
                    row.getString("name"),
                    Grant.read(row),
                    row.getTimestamp("created").toInstant(),
                    row.getTimestamp("expires").toInstant(),
                    row.getString("made_by"),
                    row.getString("holder"),
                    row.getString("person"),
                    row.getTimestamp("last_used") == null
                        ? null
                        : row.getTimestamp("last_used").toInstant()),
            "select * from $ns.api_token order by name");
  }

  /** The name under which {@link #add} stores a token. */
  public static String storedName(String name) {
    return AccountRules.fold(name);
  }

  /** Returns the secret, which is never shown again. */
  public String add(Actor actor, String name, Grant grant, Duration lifetime) {
    return add(actor, name, grant, lifetime, null);
  }

  /** With a holder, it counts as that person rather than as its maker. */
  public String add(
      Actor actor, String name, Grant grant, Duration lifetime, @Nullable Person holder) {
    actor.require(Role.ADMIN);
    String stored = AccountRules.checkName(name);
    AccountRules.checkSites(grant, store.read());
    if (lifetime.toSeconds() < 1 || lifetime.compareTo(LONGEST) > 0) {
      throw new InvalidInputException("lifetime", "must be between 1s and 3650d");
    }
    String secret = "sg_" + Digests.randomToken(32);
    int added =
        store
            .database()
            .execute(
                "insert into $ns.api_token (made_by, holder, person, name, hash, role, sites,"
                    + " expires) values (?, ?, ?, ?, ?, ?, ?::text[], ?) on conflict do nothing",
                actor.name(),
                holder == null ? null : holder.name(),
                holder != null
                    ? holder.ids().get(0)
                    : actor.caller() == null ? null : actor.caller().person(),
                stored,
                Digests.sha256(secret),
                grant.role().toString(),
                grant.sites(),
                store.now().plus(lifetime));
    if (added == 0) {
      throw new InvalidInputException("name", "there is already a token " + stored);
    }
    record.add(
        actor,
        AccessRecord.Event.TOKEN,
        "added the token "
            + stored
            + " as "
            + grant
            + (holder == null ? "" : ", for " + holder.name()));
    return secret;
  }

  public void remove(Actor actor, String name) {
    actor.require(Role.ADMIN);
    if (store
            .database()
            .execute("delete from $ns.api_token where name = ?", AccountRules.fold(name))
        == 0) {
      throw new Refusal(Refusal.Why.NOT_FOUND, "There is no token " + Text.quote(name));
    }
    record.add(actor, AccessRecord.Event.TOKEN, "removed the token " + AccountRules.fold(name));
  }

  /** Who holds this secret, unless it has expired. */
  public Optional<Actor> find(String secret, String address) {
    Optional<Actor> holder =
        store
            .database()
            .first(
                row ->
                    new Actor("token:" + row.getString("name"), Grant.read(row))
                        .calledBy(
                            new Caller(
                                row.getString("person"),
                                address,
                                row.getString("behind"),
                                row.getString("holder") == null
                                    ? Caller.Kind.TOKEN
                                    : Caller.Kind.HELD_TOKEN)),
                """
                with used as (update $ns.api_token set last_used = now() where hash = ? and expires > ? and coalesce(last_used, '-infinity') < now() - interval '1 minute')
                select name, role, sites, holder, coalesce(person, 'token:' || name) as person, case when person is null then '' else coalesce(holder, made_by, '') end as behind from $ns.api_token where hash = ? and expires > ?
                """,
                Digests.sha256(secret),
                store.now(),
                Digests.sha256(secret),
                store.now());
    if (holder.isEmpty()) {
      record.addOnceAMinute(
          "(unknown)", address, "sent a token that is unknown, revoked or expired");
    }
    return holder;
  }
}
