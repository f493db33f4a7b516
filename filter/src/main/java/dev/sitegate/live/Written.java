package dev.sitegate.live;

import dev.sitegate.model.Change;
import java.util.List;

/** What a write did. */
public final class Written {
  private final long revision;
  private final List<Change> changes;
  private final List<String> notes;

  Written(long revision, List<Change> changes, List<String> notes) {
    this.revision = revision;
    this.changes = changes;
    this.notes = notes;
  }

  /** The revision that holds the write; the one before if nothing changed. */
  public long revision() {
    return revision;
  }

  public List<Change> changes() {
    return changes;
  }

  public List<String> notes() {
    return notes;
  }
}
