package dev.sitegate.admin.service;

import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.model.Revision;
import dev.sitegate.text.Json;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  public Stream<ChangeText> described() {
    ChangeTexts texts = new ChangeTexts(after());
    return changes.stream().map(texts::describe);
  }

  /** As the API and {@code --json} give it, with up to so many of its changes. */
  public Map<String, Object> toJson(int mostChanges) {
    return Json.object(
        "revision",
        revision,
        "dryRun",
        dryRun,
        "pairsAffected",
        pairsAffected(),
        "changeCount",
        changes.size(),
        "changes",
        described().limit(mostChanges).map(ChangeText::toJson).toList(),
        "notes",
        notes);
  }

  /** How many pairs have another status in force because of it. */
  public int pairsAffected() {
    return pairsAffectedAt(at);
  }

  /** How many pairs will have another status in force at that moment. */
  public int pairsAffectedAt(Instant moment) {
    Catalog after = after();
    Set<String> apps = new HashSet<>(before.apps().keySet());
    apps.addAll(after.apps().keySet());
    Set<Level> pairs = new HashSet<>();
    for (Change change : changes) {
      Key key = change.key();
      switch (key.kind()) {
        case SITE_APP -> pairs.add(new Level(key.site(), key.app()));
        case SITE -> apps.forEach(app -> pairs.add(new Level(key.site(), app)));
        case APP -> before.forEachSite(site -> pairs.add(new Level(site.id(), key.app())));
        default -> {}
      }
    }
    return (int)
        pairs.stream()
            .filter(
                pair ->
                    before.statusOf(pair.site(), pair.app(), moment).status()
                        != after.statusOf(pair.site(), pair.app(), moment).status())
            .count();
  }
}
