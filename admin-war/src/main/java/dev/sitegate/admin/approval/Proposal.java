package dev.sitegate.admin.approval;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Caller;
import dev.sitegate.admin.accounts.SignIns;
import dev.sitegate.text.Text;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A change that waits for approval, or did.
 *
 * @param stale for a pending one, what has changed since it was made
 * @param revision that its approval made
 */
public record Proposal(
    long id,
    State state,
    Instant at,
    String author,
    @JsonIgnore String person,
    String reason,
    @JsonIgnore boolean quiet,
    int sitesReached,
    int pairsAffected,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> stale,
    @Nullable Instant decided,
    @Nullable String decidedBy,
    @Nullable String comment,
    @Nullable Long revision) {
  /** Where a proposal stands. A stale one can only be rejected. */
  public enum State {
    PENDING,
    STALE,
    APPROVED,
    REJECTED;

    public static State parse(String word) {
      return Text.constant(State.class, "a state", word);
    }

    @Override
    public String toString() {
      return Text.word(this);
    }
  }

  static Proposal read(ResultSet row) throws SQLException {
    Timestamp decided = row.getTimestamp("decided");
    return new Proposal(
        row.getLong("id"),
        State.parse(row.getString("state")),
        row.getTimestamp("at").toInstant(),
        row.getString("author"),
        row.getString("person"),
        row.getString("reason"),
        row.getBoolean("quiet"),
        row.getInt("sites_reached"),
        row.getInt("pairs_affected"),
        List.of(),
        decided == null ? null : decided.toInstant(),
        row.getString("decided_by"),
        row.getString("comment"),
        row.getObject("revision", Long.class));
  }

  /** This pending one, as it stands today. */
  Proposal now(int sites, int pairs, List<String> changed) {
    return new Proposal(
        id,
        changed.isEmpty() ? state : State.STALE,
        at,
        author,
        person,
        reason,
        quiet,
        sites,
        pairs,
        changed,
        null,
        null,
        null,
        null);
  }

  /** As somebody sees it who has only some of the sites that it reaches. */
  Proposal seenAs(int sites, int pairs, UnaryOperator<String> words) {
    return new Proposal(
        id,
        state,
        at,
        author,
        person,
        words.apply(reason),
        quiet,
        sites,
        pairs,
        stale,
        decided,
        decidedBy,
        comment == null ? null : words.apply(comment),
        revision);
  }

  @JsonIgnore
  public boolean isOpen() {
    return state == State.PENDING || state == State.STALE;
  }

  /**
   * Also by the name, since a token outlasts a switch to single sign-on, after which its maker
   * counts as another person.
   */
  public boolean isBy(Actor actor) {
    Caller caller = actor.caller();
    return caller != null
        && (caller.person().equals(person)
            || caller.person().equals(SignIns.person(author))
            || SignIns.person(actor.name()).equals(person)
            || (caller.kind() == Caller.Kind.HELD_TOKEN && names(caller.behind())));
  }

  /** Whether its author has this name, or is a token that counts as somebody who has. */
  boolean names(String name) {
    return author.equalsIgnoreCase(name)
        || SignIns.person(name).equals(person)
        || author.toLowerCase(Locale.ROOT).endsWith(" (" + name.toLowerCase(Locale.ROOT) + ")");
  }
}
