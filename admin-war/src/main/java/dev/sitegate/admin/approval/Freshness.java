package dev.sitegate.admin.approval;

import static java.util.Objects.requireNonNull;

import dev.sitegate.admin.merge.Replay;
import dev.sitegate.edit.Draft;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.json.Json;
import dev.sitegate.model.Change;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Column;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Window;
import dev.sitegate.store.ChangeRows;
import dev.sitegate.store.Database;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lays a proposal over today's catalog, and finds what has changed under it. */
final class Freshness {
  private static final int MOST_NAMED = 10;

  /**
   * Later changes to its entries, even ones that were undone; the removal of their site, group or
   * app; new rules for its values; and changes to what a site would inherit from a group that it
   * joins or an app that it gains. A rotation of keys changes no value. Each is looked up by its
   * key, so that the length of the history does not matter.
   */
  private static final String TOUCHED =
      """
      with own as materialized (select * from $ns.proposal_change where proposal = ?),
      since as (select base from $ns.proposal where id = ?),
      joined as (select name from own where kind = 'site_group' and after is not null),
      gained as (
        select app from own where kind in ('site_app', 'group_app') and (before is null or before ->> 'inherits' is not null)
        union select app from $ns.group_app where group_id in (table joined)),
      entries (site, kind, app, name, if_removed) as (
        select site, kind, app, name, false from own
        union select '', 'app_schema', app, '', false from own where kind like '%value'
        union select '', 'app_adopted', app, substr(name, 9), false from own where name like 'adopted.%'
        union select '', 'app', app, '', true from own
        union select site, case when kind like 'group%' then 'group' else 'site' end, '', '', true from own
        union select name, 'group', '', '', true from own where kind = 'site_group'),
      later as (
        select c.* from entries e, lateral (
          select * from $ns.change c
          where (c.site, c.kind, c.app, c.name) = (e.site, e.kind, e.app, e.name) and revision > (table since)
            and (after is null or not e.if_removed) offset 0) c
        union all
        select c.* from joined, unnest(array['group', 'group_app', 'group_value', 'group_file']) k, lateral (
          select * from $ns.change c where (c.site, c.kind) = (joined.name, k) and revision > (table since) offset 0) c
        union all
        select c.* from gained, unnest(array['app', 'feature', 'app_value', 'app_schema', 'app_adopted']) k, lateral (
          select * from $ns.change c where (c.site, c.kind, c.app) = ('', k, gained.app) and revision > (table since) offset 0) c)
      select distinct kind, site, app, name, null::jsonb, null::jsonb from (
        select * from later c where before is distinct from after
          and not exists (select from $ns.change r where r.revision = c.revision and r.kind = 'active_key')
        limit 1000) found
      limit ?
      """;

  private Freshness() {}

  /**
   * Makes the changes in the draft. That is of use only if the list of what has changed is empty.
   */
  static List<String> apply(
      Database database, Proposal proposal, List<Change> changes, Draft draft) {
    Set<String> changed = new LinkedHashSet<>();
    database.run(
        sql -> {
          sql.forEach(
              row ->
                  ChangeRows.read(row, 1).ifPresent(later -> changed.add(later.key().toString())),
              TOUCHED,
              proposal.id(),
              proposal.id(),
              MOST_NAMED);
          return true;
        });
    for (Iterator<Change> all = changes.iterator(); all.hasNext() && changed.isEmpty(); ) {
      Optional.ofNullable(apply(draft, all.next(), proposal.at())).ifPresent(changed::add);
    }
    return List.copyOf(changed);
  }

  /**
   * Gives what stands in the way, or null. The history may have been pruned, so this trusts only
   * the rows.
   */
  private static @Nullable String apply(Draft draft, Change change, Instant proposed) {
    Key key = change.key();
    if (!text(draft.base().row(key)).equals(text(change.before()))) {
      return key.toString();
    }
    String obstacle =
        change.after() == null
            ? Replay.children(draft, key).stream()
                .findFirst()
                .map(child -> "it now has " + child)
                .orElse(null)
            : Replay.obstacle(draft, key);
    obstacle =
        obstacle == null && hasRunOut(change, proposed, draft.now())
            ? "its time has run out"
            : obstacle;
    try {
      if (obstacle == null && change.before() == null) {
        makeRoom(draft, key, requireNonNull(change.after()));
      }
    } catch (InvalidInputException e) {
      obstacle = e.getMessage();
    }
    if (obstacle != null) {
      return key + " (" + obstacle + ")";
    }
    draft.put(key, change.after());
    return null;
  }

  /** Whether it brings a preview link that has expired, or a window that is over. */
  private static boolean hasRunOut(Change change, Instant proposed, Instant now) {
    if (change.key().kind() == Kind.PREVIEW) {
      return change.after() != null
          && !requireNonNull(Codec.PREVIEW.read(change.after())).expires().isAfter(now);
    }
    List<Window> old = Window.readStored(Column.WINDOWS.in(change.before()));
    return Window.readStored(Column.WINDOWS.in(change.after())).stream()
        .anyMatch(
            window ->
                !old.contains(window)
                    && window.isOver(now.toEpochMilli())
                    && !window.isOver(proposed.toEpochMilli()));
  }

  /** A new entry must still have its pair and its name free, and fit the limits. */
  private static void makeRoom(Draft draft, Key key, Map<String, ?> row) {
    for (Key parent : key.parents()) {
      if (draft.row(parent) == null) {
        throw new InvalidInputException("", parent + " is gone");
      }
    }
    Replay.makeRoom(draft, key, row);
  }

  private static String text(@Nullable Map<String, ?> row) {
    return Json.write(Json.sorted(Json.parseStored(Json.write(row))));
  }
}
