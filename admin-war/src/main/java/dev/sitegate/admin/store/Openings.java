package dev.sitegate.admin.store;

import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Column;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Names;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a change opens: the pairs that it makes less strict than they would have been, now or by a
 * window.
 */
public final class Openings {
  private static final int MOST_LISTED = 1_000;

  /** Apps that open alike on one site. */
  public record Opening(String site, List<String> apps, Step step) {
    @Override
    public String toString() {
      return String.join(", ", apps) + " for " + site + " (" + step + ")";
    }
  }

  /**
   * From one status to a less strict one.
   *
   * @param at null for at once
   */
  public record Step(Status from, Status to, @Nullable Instant at) {
    @Override
    public String toString() {
      return from + " to " + to + (at == null ? "" : ", at " + at);
    }
  }

  private final Result result;
  private final Catalog after;

  private final List<Opening> ofDisabled = new ArrayList<>();
  private final List<Opening> ofCurtained = new ArrayList<>();
  private final Set<String> sites = new HashSet<>();
  private final Set<String> groups = new HashSet<>();
  private final Set<String> apps = new HashSet<>();
  private int count;
  private int digest;

  /** A new site is left out, since it had nothing that was closed. */
  public Openings(Result result) {
    this.result = result;
    this.after = result.after();

    // An import of new sites or of values alone is spared the look at every pair.
    if (result.changes().stream()
        .anyMatch(
            change ->
                bearsOnStatus(change)
                    && (!change.key().scope().isSite()
                        || result.before().site(change.key().ownerId()) != null))) {
      result.forEachSite(after, this::examine);
    }
  }

  /**
   * Now, and whenever a window of any of the pair's levels next begins or ends, with the change or
   * without.
   */
  private List<Instant> momentsOf(String site, String app) {
    Instant now = result.at();
    return Stream.concat(
            Stream.of(now),
            Stream.of(result.before(), after)
                .flatMap(catalog -> catalog.statusOf(site, app, now).windows().stream())
                .flatMap(window -> window.nextEdges(now).stream()))
        .distinct()
        .sorted()
        .toList();
  }

  private void examine(String id, Set<String> ofSite) {
    Site site = result.before().site(id);
    if (site == null) {
      return;
    }
    Map<Step, List<String>> bySteps = new LinkedHashMap<>();
    for (String app : ofSite) {
      Step step = stepOf(id, app);
      // A feature that only opens with its app goes without saying.
      if (step != null && !(Names.isFeature(app) && step.equals(stepOf(id, Names.appOf(app))))) {
        bySteps.computeIfAbsent(step, none -> new ArrayList<>()).add(app);
        sites.add(id);
        groups.addAll(site.groups());
        apps.add(app);
      }
    }
    bySteps.forEach((step, opened) -> add(new Opening(id, opened, step)));
  }

  /** The first step to the least strict status that it gets to. */
  private @Nullable Step stepOf(String site, String app) {
    Step widest = null;
    for (Instant moment : momentsOf(site, app)) {
      Status from = result.before().statusOf(site, app, moment).status();
      Status to = after.statusOf(site, app, moment).status();
      if (to.compareTo(from) < 0 && (widest == null || to.compareTo(widest.to()) < 0)) {
        widest = new Step(from, to, moment.equals(result.at()) ? null : moment);
      }
    }
    return widest;
  }

  private void add(Opening opening) {
    List<Opening> list = opening.step().from() == Status.DISABLED ? ofDisabled : ofCurtained;
    if (list.size() < MOST_LISTED) {
      list.add(opening);
    }
    count++;
    digest = 31 * digest + opening.toString().hashCode();
  }

  /** Up to a thousand, first what was disabled. */
  public List<Opening> listed() {
    return Stream.concat(ofDisabled.stream(), ofCurtained.stream()).limit(MOST_LISTED).toList();
  }

  public int unlisted() {
    return Math.max(0, count - MOST_LISTED);
  }

  public int siteCount() {
    return sites.size();
  }

  /** Covers those that are not listed too. */
  int digest() {
    return digest;
  }

  /** Whether a change has a part in opening something. */
  public boolean involve(Change change) {
    Key key = change.key();
    return bearsOnStatus(change)
        && (key.app().isEmpty() || apps.contains(key.app()))
        && (key.scope().isAppWide()
            || (key.scope().isGroup() ? groups : sites).contains(key.ownerId()));
  }

  private static boolean bearsOnStatus(Change change) {
    return change.key().kind() == Kind.SITE_GROUP
        || change.key().kind() == Kind.FEATURE
        || Stream.of(Column.STATUS, Column.INHERITS, Column.WINDOWS)
            .anyMatch(
                column -> !Objects.equals(column.in(change.before()), column.in(change.after())));
  }
}
