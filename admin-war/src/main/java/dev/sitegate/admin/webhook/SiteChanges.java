package dev.sitegate.admin.webhook;

import dev.sitegate.admin.store.ChangeLog;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.store.Database;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Picks the changes of a revision or a proposal that concern one site, for a webhook that is
 * limited to that site.
 */
final class SiteChanges {
  private record Membership(String group, boolean wasMember) {}

  private SiteChanges() {}

  /**
   * The changes to the site, to an app on all sites, and to the groups that the site was in or was
   * joining. A message may be sent much later, so the history says which those were.
   *
   * @param base the revision that the changes were made to
   */
  static Predicate<Key> of(
      String site, ChangeLog log, long number, long base, Catalog latest, Database database) {
    Site today = latest.site(site);
    Set<String> groups = new HashSet<>(today == null ? List.of() : today.groups());
    for (Membership earlier : changedSince(base, site, database)) {
      if (earlier.wasMember()) {
        groups.add(earlier.group());
      } else {
        groups.remove(earlier.group());
      }
    }
    groups.addAll(
        database.list(
            row -> row.getString(1),
            "select name from "
                + log.table
                + " where "
                + log.number
                + " = ? and kind = 'site_group' and site = ?",
            number,
            site));
    return key -> reaches(key, site, groups);
  }

  private static List<Membership> changedSince(long base, String site, Database database) {
    return database.list(
        row -> new Membership(row.getString(1), row.getBoolean(2)),
        """
        select distinct on (name) name, before is not null from $ns.change
        where site = ? and revision > ? and kind = 'site_group' order by name, revision
        """,
        site,
        base);
  }

  private static boolean reaches(Key key, String site, Set<String> groups) {
    return key.scope().equals(Scope.site(site))
        || key.scope().isAppWide()
        || (key.kind().isOfGroup() && groups.contains(key.ownerId()));
  }
}
