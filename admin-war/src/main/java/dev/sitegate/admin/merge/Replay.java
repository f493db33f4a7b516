package dev.sitegate.admin.merge;

import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.FeatureEdits;
import dev.sitegate.edit.FileEdits;
import dev.sitegate.edit.GroupEdits;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Names;
import dev.sitegate.model.StoredFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a change which was recorded earlier still has its place in the catalog. Rollbacks and
 * approvals both make such changes.
 */
public final class Replay {
  private Replay() {}

  /** Why an entry has no place to come back to, or null. A missing pair is no obstacle. */
  public static @Nullable String obstacle(Draft draft, Key key) {
    for (Key parent : key.parents()) {
      Key needed = parent.kind().isPair() ? Key.app(parent.app()) : parent;
      if (draft.row(needed) == null) {
        return "its " + needed.kind().table() + " is gone";
      }
    }
    String owner = key.kind() == Kind.HOST ? draft.siteOfHost(key.name()) : null;
    return owner == null || owner.equals(key.ownerId()) ? null : "another site has that host";
  }

  /**
   * Adds an entry that the draft lacks, if it is of a kind whose name must be free or whose number
   * is limited. The caller then gives it its row.
   *
   * @throws InvalidInputException if there is no room for it
   */
  public static void makeRoom(Draft draft, Key key, Map<String, ?> row) {
    if (key.kind().isFile()) {
      FileEdits.restore(draft, key, StoredFile.fromRow(row));
    } else if (draft.row(key) == null) {
      switch (key.kind()) {
        case SITE -> SiteEdits.add(draft, key.ownerId());
        case GROUP -> GroupEdits.add(draft, key.ownerId());
        case APP -> {
          if (Names.isFeature(key.app())) {
            FeatureEdits.ensure(draft, key.app());
          } else {
            AppEdits.ensure(draft, key.app());
          }
        }
        case HOST -> SiteEdits.addHost(draft, key.ownerId(), key.name());
        default -> {}
      }
    }
  }

  /** What would go with an entry, each before its parents. */
  public static List<Key> children(Draft draft, Key key) {
    List<Key> children = new ArrayList<>();
    if (key.kind() == Kind.APP) {
      children.addAll(AppEdits.keysOf(draft, key.app()));
    } else if (key.kind() == Kind.GROUP) {
      children.addAll(GroupEdits.keysOf(draft, key.ownerId()));
    } else if (key.equals(Key.level(key.scope(), key.app()))) {
      draft.owner(key.scope()).keys().stream()
          .filter(child -> child.parents().contains(key))
          .forEach(children::add);
    }
    children.remove(key);
    Collections.reverse(children);
    return children;
  }
}
