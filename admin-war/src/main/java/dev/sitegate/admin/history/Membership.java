package dev.sitegate.admin.history;

import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.model.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The revisions from {@code first} to {@code last} in which a site was in a group. */
record Membership(String group, long first, long last) {
  /** The history may have been pruned, so this works back from the site's present groups. */
  static List<Membership> allOf(CatalogStore store, String id) {
    record Move(String group, long revision, boolean joined) {}

    Map<String, Long> lastIn = new HashMap<>();
    Site site = store.lastRead().site(id);
    if (site != null) {
      site.groups().forEach(group -> lastIn.put(group, Long.MAX_VALUE));
    }
    List<Membership> all = new ArrayList<>();
    for (Move move :
        store
            .database()
            .list(
                row -> new Move(row.getString(1), row.getLong(2), row.getBoolean(3)),
                "select name, revision, before is null from $ns.change where site = ? and kind ="
                    + " 'site_group' and (before is null) <> (after is null) order by revision"
                    + " desc",
                id)) {
      Long last =
          move.joined() ? lastIn.remove(move.group()) : lastIn.put(move.group(), move.revision());
      if (move.joined() && last != null) {
        all.add(new Membership(move.group(), move.revision(), last));
      }
    }
    lastIn.forEach((group, last) -> all.add(new Membership(group, 0, last)));
    return all;
  }
}
