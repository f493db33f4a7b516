package dev.sitegate.admin.history;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ChangeDescriber;
import dev.sitegate.admin.store.ChangeSummary;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.admin.store.SecretFields;
import dev.sitegate.model.Scope;
import dev.sitegate.store.ChangeRows;
import dev.sitegate.store.Database;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads who changed what, when and why. */
public final class History {
  private static final int CHANGES_LISTED = 5;

  /** Holds for the changes that the actor may see. It takes the actor's sites twice. */
  public static final String VISIBLE =
      "c.before is distinct from c.after and (?::text[] is null or c.site = '' or (c.site in"
          + " (select unnest(?::text[])) and c.kind not like 'group%'))";

  /** Narrows the history. Empty and null parts do not narrow it. */
  public record Search(
      Scope scope,
      String app,
      String field,
      String author,
      @Nullable Instant since,
      @Nullable Instant until) {
    public static final Search ALL = new Search(Scope.APP_WIDE, "", "", "", null, null);
  }

  /** A revision, with some or all of its changes. */
  public record Entry(
      long revision, Instant at, String author, String reason, ListPage<ChangeSummary> changes) {}

  private final CatalogStore store;

  public History(CatalogStore store) {
    this.store = store;
  }

  /**
   * Up to {@code limit} revisions below the number {@code before}, newest first, each with a few
   * changes.
   */
  public List<Entry> find(Actor actor, Search search, long before, int limit) {
    return entries(actor, search, 0, before, limit, 0, CHANGES_LISTED);
  }

  /** One revision, with a page of its changes. */
  public Entry get(Actor actor, long revision, int offset, int limit) {
    return entries(actor, Search.ALL, revision, revision + 1, 1, offset, limit).stream()
        .findFirst()
        .orElseThrow(() -> unknown(revision));
  }

  static Refusal unknown(long revision) {
    return new Refusal(Refusal.Why.NOT_FOUND, "There is no revision " + revision + " with changes");
  }

  private List<Entry> entries(
      Actor actor,
      Search search,
      long from,
      long before,
      int limit,
      int changeOffset,
      int changeLimit) {
    ChangeDescriber texts =
        new ChangeDescriber(new SecretFields(store.read()).nowOrFormerly(store.database()));
    Set<String> sites = actor.grant().sites();
    String chosen =
        " from $ns.change c where "
            + VISIBLE
            + " and (? = '' or c.site = ? and (c.kind like 'group%') = ?) and ? in ('', c.app) and"
            + " (c.kind like '%value' and strpos(c.app || '.' || c.name, ?) > 0 or ? = '') and"
            + " c.revision = ";
    List<@Nullable Object> narrowing =
        Arrays.asList(
            sites,
            sites,
            search.scope().id(),
            search.scope().id(),
            search.scope().isGroup(),
            search.app(),
            search.field(),
            search.field());
    String revisions =
        "select number, at, author, reason from $ns.revision r where exists (select"
            + chosen
            + "r.number) and number >= ? and number < ? and strpos(lower(author), lower(?)) > 0 and"
            + " at >= coalesce(?::timestamptz, '-infinity') and at < coalesce(?::timestamptz,"
            + " 'infinity') order by number desc limit ?";
    Database.Work<List<Entry>> reading =
        sql ->
            sql.list(
                row -> {
                  long number = row.getLong(1);
                  String count = "select count(*)" + chosen + "?";
                  int total =
                      sql.first(one -> one.getInt(1), count, with(narrowing, number)).orElseThrow();
                  List<ChangeSummary> changes = new ArrayList<>();
                  sql.forEach(
                      stored ->
                          ChangeRows.read(stored, 1).map(texts::describe).ifPresent(changes::add),
                      "select kind, site, app, name, before, after"
                          + chosen
                          + "? order by kind, site, app, name offset ? limit ?",
                      with(narrowing, number, changeOffset, changeLimit));
                  return new Entry(
                      number,
                      row.getTimestamp(2).toInstant(),
                      row.getString(3),
                      row.getString(4),
                      new ListPage<>(changes, changeOffset, changeLimit, total));
                },
                revisions,
                with(
                    narrowing,
                    from,
                    before,
                    search.author(),
                    search.since(),
                    search.until(),
                    limit));
    return store.database().run(reading);
  }

  private static @Nullable Object[] with(List<@Nullable Object> first, @Nullable Object... more) {
    return Stream.concat(first.stream(), Arrays.stream(more)).toArray();
  }
}
