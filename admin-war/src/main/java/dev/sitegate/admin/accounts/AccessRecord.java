package dev.sitegate.admin.accounts;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.history.History;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.text.Text;
import java.lang.System.Logger;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The record of sign-ins, refusals, and changes to accounts, tokens, keys and webhooks. It is apart
 * from the history, which nodes and viewers can read.
 */
public final class AccessRecord {
  private static final Logger LOG = System.getLogger("dev.sitegate.admin");
  private static final int LONGEST = 500;

  /** What an entry is about. */
  public enum Event {
    SIGN_IN,
    SIGN_OUT,
    FAILURE,
    ACCOUNT,
    TOKEN,
    KEYS,
    WEBHOOK,
    PRUNE,
    PROPOSAL;

    public static Event parse(String word) {
      return Text.constant(Event.class, "an event", word);
    }

    @Override
    public String toString() {
      return Text.word(this);
    }
  }

  /** One line of the record. Its address is empty for the command line. */
  public record Entry(
      long id, Instant at, String who, String address, String event, String detail) {}

  private final CatalogStore store;

  public AccessRecord(CatalogStore store) {
    this.store = store;
  }

  public void add(Actor actor, Event event, String detail) {
    add(actor.author(), addressOf(actor), event, detail);
  }

  /** A file store keeps no record. */
  public void add(String who, String address, Event event, String detail) {
    LOG.log(Logger.Level.INFO, cut(who + " " + detail));
    if (store.hasDatabase()) {
      store
          .database()
          .execute(
              "insert into $ns.record (who, address, event, detail) values (?, ?, ?, ?)",
              cut(who),
              cut(address),
              event.toString(),
              cut(detail));
    }
  }

  /**
   * Notes a failure that anybody can repeat at will, unless it has been noted within the last
   * minute.
   */
  public void addOnceAMinute(String who, String address, String detail) {
    if (store
        .database()
        .first(
            row -> true,
            "select from $ns.record where at > now() - interval '1 minute' and (who, address,"
                + " detail) = (?, ?, ?) limit 1",
            cut(who),
            cut(address),
            cut(detail))
        .isEmpty()) {
      add(who, address, Event.FAILURE, detail);
    }
  }

  private static String addressOf(Actor actor) {
    return actor.caller() == null ? "" : actor.caller().address();
  }

  private static String cut(String text) {
    return Text.oneLine(text)
        .codePoints()
        .limit(LONGEST)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  /**
   * The newest first. {@code text} is part of a name, an address or a detail. A person's name finds
   * their tokens too.
   */
  public ListPage<Entry> find(
      Actor actor, @Nullable Event event, String text, int offset, int limit) {
    actor.require(Role.ADMIN);
    String chosen =
        " from $ns.record where ? in ('', event) and (strpos(lower(concat_ws(' ', who, address,"
            + " detail)), lower(?)) > 0 or "
            + History.byPerson("who", "at")
            + ")";
    String word = Objects.toString(event, "");
    return new ListPage<>(
        store
            .database()
            .list(
                row ->
                    new Entry(
                        row.getLong(1),
                        row.getTimestamp(2).toInstant(),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5),
                        row.getString(6)),
                "select id, at, who, address, event, detail"
                    + chosen
                    + " order by id desc offset ? limit ?",
                word,
                text.strip(),
                text.strip(),
                text.strip(),
                offset,
                limit),
        offset,
        limit,
        store
            .database()
            .first(
                row -> row.getInt(1),
                "select count(*)" + chosen,
                word,
                text.strip(),
                text.strip(),
                text.strip())
            .orElseThrow());
  }
}
