package dev.sitegate.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a commit did to one entry. A missing row means that the entry was added or removed. */
public final class Change {
  private final Key key;
  private final @Nullable Map<String, ?> before;
  private final @Nullable Map<String, ?> after;

  private final byte @Nullable [] content;

  public Change(Key key, @Nullable Map<String, ?> before, @Nullable Map<String, ?> after) {
    this(key, before, after, null);
  }

  /** {@code content} is a file's, where the store may not have that yet. */
  public Change(
      Key key,
      @Nullable Map<String, ?> before,
      @Nullable Map<String, ?> after,
      byte @Nullable [] content) {
    this.content = content;
    this.key = key;
    this.before = before;
    this.after = after;
  }

  public Key key() {
    return key;
  }

  public @Nullable Map<String, ?> before() {
    return before;
  }

  public @Nullable Map<String, ?> after() {
    return after;
  }

  public byte @Nullable [] content() {
    return content;
  }

  /** What it takes to make this change in the admin. */
  public Right right() {
    return key.kind().rightFor(this);
  }

  /** The change that would undo this one. */
  public Change reversed() {
    return new Change(key, after, before);
  }

  /** The changes in an order that never leaves a child without its parent: removals first. */
  public static List<Change> inSafeOrder(Collection<Change> changes) {
    List<Change> ordered = new ArrayList<>(changes);
    ordered.sort(
        (a, b) -> {
          if ((a.after == null) != (b.after == null)) {
            return a.after == null ? -1 : 1;
          }
          return a.after == null ? b.key.compareTo(a.key) : a.key.compareTo(b.key);
        });
    return ordered;
  }
}
