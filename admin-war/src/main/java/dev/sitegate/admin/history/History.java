package dev.sitegate.admin.history;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ChangeDescriber;
import dev.sitegate.admin.store.ChangeLog;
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

  /** It takes the groups, and the first and the last revision in which the site was in each. */
  private static final String OF_ITS_GROUPS =
      "c.kind like 'group%' and exists (select from unnest(?, ?::bigint[], ?::bigint[]) m (id,"
          + " first, last) where m.id = c.site and c.revision between m.first and m.last)";

  /**
   * Narrows the history. Empty and null parts do not narrow it. A site's includes what its groups
   * did while it was in them, and a person's what their tokens did.
   */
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

  /**
   * Holds where a name, or that of the person behind a token, holds a text. It takes that text
   * twice.
   */
  public static String byPerson(String name, String at) {
    return "(strpos(lower(%1$s), lower(?)) > 0 or %1$s like 'token:%%' and strpos(lower($ns.behind_token(%1$s, %2$s)), lower(?)) > 0)"
        .formatted(name, at);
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
    List<Membership> groups =
        search.scope().isSite() ? Membership.allOf(store, search.scope().id()) : List.of();
    String chosen =
        " from $ns.change c where "
            + VISIBLE
            + " and (? = '' or c.site = any (?) and (c.site = ? and (c.kind like 'group%') = ? or "
            + OF_ITS_GROUPS
            + ")) and ? in ('', c.app) and"
            + " (c.kind like '%value' and strpos(c.app || '.' || c.name, ?) > 0 or ? = '') and"
            + " c.revision = ";
    List<@Nullable Object> narrowing =
        Arrays.asList(
            sites,
            sites,
            search.scope().id(),
            Stream.concat(Stream.of(search.scope().id()), groups.stream().map(Membership::group))
                .toList(),
            search.scope().id(),
            search.scope().isGroup(),
            groups.stream().map(Membership::group).toList(),
            groups.stream().map(each -> Long.toString(each.first())).toList(),
            groups.stream().map(each -> Long.toString(each.last())).toList(),
            search.app(),
            search.field(),
            search.field());
    String revisions =
        "select number, at, author, reason from $ns.revision r where exists (select"
            + chosen
            + "r.number) and number >= ? and number < ? and "
            + byPerson("author", "at")
            + " and"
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
                      store
                          .reasons()
                          .shownTo(sql, sites, ChangeLog.HISTORY, number, row.getString(4)),
                      new ListPage<>(changes, changeOffset, changeLimit, total));
                },
                revisions,
                with(
                    narrowing,
                    from,
                    before,
                    search.author(),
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
