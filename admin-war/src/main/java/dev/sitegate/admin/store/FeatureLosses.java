package dev.sitegate.admin.store;

import static java.util.Objects.requireNonNull;

import dev.sitegate.edit.Draft;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Names;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.model.StatusInForce;
import dev.sitegate.text.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Tells the author of any change to a feature's definition which sites lose or gain what. */
final class FeatureLosses {
  private static final int MOST_FEATURES = 20;
  private static final int MOST_SITES = 40;

  private FeatureLosses() {}

  static void note(Draft draft) {
    List<String> changed =
        draft.changes().stream()
            .map(Change::key)
            .filter(key -> key.kind() == Kind.FEATURE)
            .map(Key::app)
            .toList();
    if (changed.isEmpty()) {
      return;
    }
    Catalog after = draft.result(Revision.NONE);
    changed.stream().limit(MOST_FEATURES).forEach(id -> note(draft, after, id));
    if (changed.size() > MOST_FEATURES) {
      draft.note(
          "This defines or removes " + Text.count(changed.size() - MOST_FEATURES, "more feature"));
    }
  }

  private static void note(Draft draft, Catalog after, String id) {
    Catalog before = draft.base();
    App old = before.apps().get(id);
    App fresh = after.apps().get(id);
    String had = old == null ? "" : requestsOf(old);
    String has = fresh == null ? "" : requestsOf(fresh);
    Map<String, List<String>> sites = new TreeMap<>();
    for (Site site : after.sites()) {
      if (before.site(site.id()) != null
          && after.statusOf(site.id(), Names.appOf(id), draft.now()).status() != Status.DISABLED) {
        Status then = statusOf(before, site.id(), old, draft.now());
        Status now = statusOf(after, site.id(), fresh, draft.now());
        String effect = null;
        if (now.compareTo(then) > 0) {
          effect = "lose " + has + ", since " + id + " is " + now + " there";
        } else if (now.compareTo(then) < 0) {
          effect = "gain " + had + (now == Status.CURTAINED ? ", behind the curtain" : "");
        } else if (now != Status.ENABLED && !had.equals(has)) {
          effect =
              "lose " + has + " in place of " + had + ", since " + id + " is " + now + " there";
        }
        if (effect != null) {
          sites.computeIfAbsent(effect, none -> new ArrayList<>()).add(site.id());
        }
      }
    }
    sites.forEach(
        (effect, ids) ->
            draft.note(
                Text.count(ids.size(), "site")
                    + " will "
                    + effect
                    + ": "
                    + Text.listed(ids, MOST_SITES)));
    if (sites.isEmpty() && before.siteCount() > 0) {
      draft.note("No site loses or gains anything by the definition of " + id);
    }
  }

  private static String requestsOf(App feature) {
    return feature.definition().paths().isEmpty()
        ? "the switch " + feature.id()
        : feature.definition().requests();
  }

  /** Apart from the app's, which may be curtained only for the moment. */
  private static Status statusOf(Catalog catalog, String id, @Nullable App feature, Instant now) {
    Site site = requireNonNull(catalog.site(id));
    return feature == null
        ? Status.ENABLED
        : StatusInForce.ofFeatureAt(site, catalog.groupsOf(site), feature, now.toEpochMilli());
  }
}
