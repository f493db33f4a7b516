package dev.sitegate.admin.store;

import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Revision;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a change did, or in a dry run would do.
 *
 * @param before the catalog that it was made to
 */
public record Result(
    long revision,
    boolean dryRun,
    List<Change> changes,
    List<String> notes,
    Catalog before,
    Instant at) {
  public Catalog after() {
    return before.after(changes, Revision.NONE);
  }

  /** The changes in words, with no secret. */
  public Stream<ChangeSummary> described() {
    Predicate<Key> wasSecret = new SecretFields(before)::has;
    ChangeDescriber texts = new ChangeDescriber(wasSecret.or(new SecretFields(after())::has));
    return changes.stream().map(texts::describe);
  }

  /** How many pairs have another status in force because of it. */
  public int pairsAffected() {
    return pairsAffectedAt(at);
  }

  /** How many pairs will have another status in force at that moment. */
  public int pairsAffectedAt(Instant moment) {
    Catalog after = after();
    Set<String> sites = new HashSet<>();
    changes.forEach(change -> sites.add(change.key().site()));
    if (changes.stream().anyMatch(change -> change.key().kind() == Kind.APP)) {
      before.forEachSite(site -> sites.add(site.id()));
    }
    int count = 0;
    for (String site : sites) {
      // A pair that has no entry on either side is disabled on both.
      Set<String> apps = new HashSet<>();
      Stream.of(before.site(site), after.site(site))
          .filter(Objects::nonNull)
          .forEach(side -> apps.addAll(side.pairs().keySet()));
      apps.removeIf(
          app ->
              before.statusOf(site, app, moment).status()
                  == after.statusOf(site, app, moment).status());
      count += apps.size();
    }
    return count;
  }
}
