package dev.sitegate.admin.catalog;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How many sites a group's or an app's values reach.
 *
 * @param sites the group's, or those that have the app
 * @param overriding how many of them have a value that comes first, by {@code section.field}
 */
public record Reach(int sites, Map<String, Integer> overriding) {
  /** {@code scope} is a group or the whole app. It counts the sites that the actor sees. */
  public static Reach of(Actor actor, Catalog catalog, Scope scope, String app) {
    Map<String, Integer> overriding = new HashMap<>();
    List<Site> sites =
        (scope.isAppWide() ? catalog.sites() : catalog.sitesIn(scope.id()))
            .stream()
                .filter(site -> actor.sees(site.id()))
                .filter(
                    site ->
                        !scope.isAppWide()
                            || site.pairs().containsKey(app)
                            || catalog.groupsOf(site).stream()
                                .anyMatch(each -> each.pairs().containsKey(app)))
                .toList();
    for (Site site : sites) {
      Set<String> first = new HashSet<>(site.pair(app).values().keySet());
      catalog.groupsOf(site).stream()
          .takeWhile(each -> !each.scope().equals(scope))
          .forEach(each -> first.addAll(each.pair(app).values().keySet()));
      first.forEach(field -> overriding.merge(field, 1, Integer::sum));
    }
    return new Reach(sites.size(), overriding);
  }

  /** How many sites get the value of this field. */
  public int of(String field) {
    return sites - overriding.getOrDefault(field, 0);
  }
}
