package dev.sitegate.admin.prune;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.accounts.AccessRecord;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.text.Text;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Removes old history, and all else that would grow for ever. It works in small steps, and takes
 * the writers' turn only for moments, so the admin and the nodes can go on meanwhile.
 */
public final class Pruning {
  private static final int REVISIONS_A_STEP = 200;
  private static final int FILES_A_STEP = 100;
  private static final int ROWS_A_STEP = 5_000;

  /** It takes the first revision that stays, and the time before which decided proposals go. */
  private static final String NOT_IN_USE =
      """
      not exists (select from $ns.site_file f where f.hash = c.hash)
      and not exists (select from $ns.group_file f where f.hash = c.hash)
      and not exists (
        select from (
          select before, after from $ns.change where revision >= ? and kind in ('site_file', 'group_file')
          union all
          select before, after from $ns.proposal_change join $ns.proposal p on p.id = proposal
          where kind in ('site_file', 'group_file') and (decided >= ?) is not false
        ) kept, unnest(array[before, after]) side
        where side ->> 'hash' = c.hash)
      """;

  /**
   * What was removed, or in a dry run would be.
   *
   * @param deliveries those that have been sent, and those that still wait
   */
  public record Pruned(
      boolean dryRun,
      Instant before,
      long revisions,
      long fileVersions,
      long fileBytes,
      long proposals,
      long deliveries,
      long recordEntries,
      List<String> notes) {
    @Override
    public String toString() {
      return String.join(
          ", ",
          Text.count(revisions, "revision"),
          Text.count(fileVersions, "old file version") + " of " + Text.count(fileBytes, "byte"),
          Text.count(proposals, "decided proposal"),
          Text.count(deliveries, "webhook message"),
          Text.count(recordEntries, "line") + " of the record");
    }
  }

  private record Content(String hash, long bytes) {}

  private final CatalogStore store;
  private final AccessRecord record;

  public Pruning(CatalogStore store, AccessRecord record) {
    this.store = store;
    this.record = record;
  }

  /** Removes what is older than {@code age}. The latest revision always stays. */
  public Pruned prune(Actor actor, Duration age, boolean keepRecord) {
    actor.require(Role.ADMIN);
    long latest = store.read().revision().number();
    Instant before = store.now().minus(age).truncatedTo(ChronoUnit.MILLIS);
    List<String> notes = new ArrayList<>();
    long firstKept = firstKept(before, latest, notes);
    List<Content> unused =
        store
            .database()
            .list(
                row -> new Content(row.getString(1), row.getLong(2)),
                "select hash, octet_length(content) from $ns.file_content c where " + NOT_IN_USE,
                firstKept,
                before);
    // The proposals go before the history, which tells which of their values were secrets.
    long proposals = remove(actor, "proposal", "id", "decided < ?", before, REVISIONS_A_STEP);
    long deliveries = remove(actor, "webhook_delivery", "id", "at < ?", before, ROWS_A_STEP);
    long revisions = remove(actor, "revision", "number", "number < ?", firstKept, REVISIONS_A_STEP);
    List<Content> files = actor.dryRun() ? unused : removeFiles(unused, latest, before);
    long entries = keepRecord ? 0 : remove(actor, "record", "id", "at < ?", before, ROWS_A_STEP);
    Pruned pruned =
        new Pruned(
            actor.dryRun(),
            before,
            revisions,
            files.size(),
            files.stream().mapToLong(Content::bytes).sum(),
            proposals,
            deliveries,
            entries,
            notes);
    if (!actor.dryRun()) {
      record.add(
          actor, AccessRecord.Event.PRUNE, "pruned what was older than " + before + ": " + pruned);
    }
    return pruned;
  }

  /** An open proposal needs the history since it was made, to tell whether it is stale. */
  private long firstKept(Instant before, long latest, List<String> notes) {
    long byAge =
        store
            .database()
            .first(
                row -> row.getLong(1),
                "select least(min(number), ?) from $ns.revision where at >= ?",
                latest,
                before)
            .orElseThrow();
    record Open(long id, long base) {}
    Optional<Open> oldest =
        store
            .database()
            .first(
                row -> new Open(row.getLong(1), row.getLong(2)),
                "select id, base from $ns.proposal where state = 'pending' and base < ? order by"
                    + " base limit 1",
                byAge);
    oldest.ifPresent(
        open ->
            notes.add(
                "The history from revision "
                    + open.base()
                    + " on stays until proposal "
                    + open.id()
                    + " is decided"));
    return oldest.map(Open::base).orElse(byAge);
  }

  /** The oldest first, so that a prune which is stopped leaves no hole. */
  private long remove(
      Actor actor, String table, String key, String condition, Object bound, int step) {
    String chosen = " from $ns." + table + " where " + condition;
    if (actor.dryRun()) {
      return store
          .database()
          .first(row -> row.getLong(1), "select count(*)" + chosen, bound)
          .orElseThrow();
    }
    String statement =
        "delete from $ns.%s where %s = any (array(select %2$s%s order by 1 limit ?))"
            .formatted(table, key, chosen);
    long removed = 0;
    int last;
    do {
      last = store.database().execute(statement, bound, step);
      removed += last;
    } while (last == step);
    return removed;
  }

  /**
   * In the writers' turn, and only if no write since {@code latest} has put the content to use
   * again.
   */
  private List<Content> removeFiles(List<Content> unused, long latest, Instant before) {
    List<Content> removed = new ArrayList<>();
    for (int from = 0; from < unused.size(); from += FILES_A_STEP) {
      List<String> hashes =
          unused.subList(from, Math.min(unused.size(), from + FILES_A_STEP)).stream()
              .map(Content::hash)
              .toList();
      removed.addAll(
          store.inTurn(
              sql ->
                  sql.list(
                      row -> new Content(row.getString(1), row.getLong(2)),
                      "delete from $ns.file_content c where hash = any (?) and "
                          + NOT_IN_USE
                          + " returning hash, octet_length(content)",
                      hashes,
                      latest + 1,
                      before)));
    }
    return removed;
  }
}
