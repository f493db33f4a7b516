package dev.sitegate.admin.resource;

import dev.sitegate.admin.history.History;
import java.time.Instant;
import java.util.List;

/** One revision of the history, with a page of its changes. */
public record RevisionResource(
    long revision,
    Instant at,
    String author,
    String reason,
    int changeCount,
    List<ChangeResource> changes) {
  public static RevisionResource of(History.Entry entry) {
    List<ChangeResource> changes =
        entry.changes().items().stream().map(ChangeResource::of).toList();
    return new RevisionResource(
        entry.revision(),
        entry.at(),
        entry.author(),
        entry.reason(),
        entry.changes().total(),
        changes);
  }
}
