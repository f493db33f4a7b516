package dev.sitegate.admin.catalog;

import dev.sitegate.edit.Draft;
import dev.sitegate.model.App;
import dev.sitegate.model.Change;
import dev.sitegate.model.Group;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tells the author of a change where groups will open more or less than it seems. */
final class GroupNotes {
  private GroupNotes() {}

  /** For the sites that the draft moves: which apps a status of their own keeps as they were. */
  static void ofMoves(Draft draft) {
    Map<String, List<Site>> joining = new TreeMap<>();
    Map<String, List<Site>> leaving = new TreeMap<>();
    for (Change change : draft.changes()) {
      Key key = change.key();
      if (key.kind() == Kind.SITE_GROUP
          && (change.before() == null || change.after() == null)
          && draft.base().site(key.ownerId()) != null
          && draft.hasSite(key.ownerId())
          && draft.groups().containsKey(key.name())) {
        (change.before() == null ? joining : leaving)
            .computeIfAbsent(key.name(), group -> new ArrayList<>())
            .add(draft.site(key.ownerId()));
      }
    }
    joining.forEach((group, sites) -> heldClosed(draft, sites, group));
    leaving.forEach((group, sites) -> heldOpen(draft, sites, group));
  }

  /** A clone has its original's own statuses, whichever groups it is put in. */
  static void ofClone(Draft draft, Site clone) {
    clone.groups().forEach(group -> heldClosed(draft, List.of(clone), group));
  }

  /** After a group's app has been given a status. */
  static void ofStatus(Draft draft, Level pair, Status status) {
    String group = pair.scope().id();
    String app = pair.app();
    List<Site> sites = draft.base().sitesIn(group);
    if (status == Status.ENABLED) {
      heldClosed(draft, sites, group);
    }
    Group before = draft.base().groups().get(group);
    Schedule old = before == null ? Schedule.INHERITED : before.pair(app).schedule();
    Predicate<Site> fromHereAlone =
        site ->
            site.pair(app).schedule().inherits()
                && draft.base().groupsOf(site).stream()
                    .allMatch(
                        other -> other.id().equals(group) || other.pair(app).schedule().inherits());
    App known = draft.app(app);
    if (known.isFeature() && known.definition().byDefault() != Status.DISABLED) {
      return;
    }
    if (status == Status.CURTAINED && old.inherits()) {
      note(
          draft,
          "This also gives " + app + ", behind the curtain, to ",
          sites.stream().filter(fromHereAlone),
          ", where it was disabled. To end the curtain, set it to inherited rather than enabled");
    } else if (status == Status.ENABLED && old.status() == Status.CURTAINED) {
      note(
          draft,
          "Only the group " + group + " gives " + app + " to ",
          sites.stream().filter(fromHereAlone),
          ". If it is not meant to, set it to inherited there");
    }
  }

  private static void heldClosed(Draft draft, List<Site> sites, String group) {
    for (String app : enabledIn(draft, group)) {
      note(
          draft,
          app + " stays closed for ",
          sites.stream().filter(site -> isClosed(site.pair(app).schedule())),
          ", by a status of the site's own. Set that to inherited, to follow the group " + group);
    }
  }

  private static void heldOpen(Draft draft, List<Site> sites, String group) {
    for (String app : enabledIn(draft, group)) {
      note(
          draft,
          app + " stays open for ",
          sites.stream()
              .filter(site -> site.pair(app).schedule().status() == Status.ENABLED)
              .filter(
                  site ->
                      site.groups().stream()
                          .noneMatch(other -> enabledIn(draft, other).contains(app))),
          ", by a status of the site's own. Set that to inherited, to lose it with the group "
              + group);
    }
  }

  private static List<String> enabledIn(Draft draft, String group) {
    return draft.owner(Scope.group(group)).pairs().entrySet().stream()
        .filter(pair -> pair.getValue().schedule().status() == Status.ENABLED)
        .map(Map.Entry::getKey)
        .toList();
  }

  private static boolean isClosed(Schedule own) {
    return !own.inherits() && own.status() != Status.ENABLED;
  }

  /** A sentence around the sites' names, unless there are none. */
  private static void note(Draft draft, String start, Stream<Site> sites, String end) {
    List<String> ids = sites.map(Site::id).toList();
    if (!ids.isEmpty()) {
      String others = ids.size() > 1 ? " and " + Text.count(ids.size() - 1, "other site") : "";
      draft.note(start + ids.get(0) + others + end);
    }
  }
}
