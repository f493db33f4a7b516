package dev.sitegate.admin.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.FileEdits;
import dev.sitegate.edit.GroupEdits;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.edit.ValueEdits;
import dev.sitegate.json.Json;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Column;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.model.Window;
import dev.sitegate.settings.schema.SettingPath;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random changes, and then a rollback of each in turn, as a dry run. The model is a map of the
 * single facts that a user sees, and knows nothing of rows.
 */
class RollbackModelTest {
  private static final List<String> SITES = List.of("acme", "one", "two");
  private static final List<String> GROUPS = List.of("d", "c", "b", "a");
  private static final int STEPS = 45;

  private static Rig rig;

  @BeforeAll
  static void start() {
    rig = Rig.withSamples();
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static void change(Random random, Draft draft) {
    String site = any(random, SITES);
    String group = any(random, GROUPS);
    Scope scope =
        any(
            random,
            List.of(Scope.site(site), Scope.site(site), Scope.group(group), Scope.APP_WIDE));
    String app = scope.isAppWide() || random.nextInt(4) > 0 ? "shop" : "";
    if (!draft.hasSite(site)) {
      SiteEdits.add(draft, site);
    }
    if (!draft.groups().containsKey(group)) {
      GroupEdits.add(draft, group);
    }
    String word = "w" + random.nextInt(3);
    SettingPath path =
        SettingPath.parse(any(random, List.of("shop.general.title", "shop.payments.api_key")));
    Schedule old = StatusEdits.schedule(draft, scope, app);
    switch (random.nextInt(16)) {
      case 0, 1 -> StatusEdits.setStatus(draft, scope, app, any(random, List.of(Status.values())));
      case 2 -> StatusEdits.inherit(draft, Scope.site(site), "shop");
      case 3 -> StatusEdits.setMessage(draft, scope, app, word);
      case 4, 5 ->
          StatusEdits.addWindow(
              draft,
              scope,
              app,
              new Window(
                  Status.CURTAINED,
                  Instant.parse("204" + random.nextInt(4) + "-01-01T00:00:00Z"),
                  null,
                  ""));
      case 6 ->
          StatusEdits.setSchedule(
              draft, scope, app, old.withWindows(old.windows().stream().skip(1).toList()));
      case 7, 8 -> ValueEdits.set(draft, scope, path, word);
      case 9 -> ValueEdits.reset(draft, scope, path);
      case 10 -> GroupEdits.join(draft, site, group);
      case 11 -> GroupEdits.leave(draft, site, group);
      case 12 -> {
        List<String> shuffled = new ArrayList<>(draft.groups().keySet());
        Collections.shuffle(shuffled, random);
        GroupEdits.setGroups(draft, site, shuffled.subList(0, 1 + random.nextInt(shuffled.size())));
      }
      case 13 -> SiteEdits.describe(draft, site, word, draft.site(site).description());
      case 14 ->
          FileEdits.put(draft, Key.file(Scope.site(site), "", "/a.txt"), word.getBytes(UTF_8));
      default -> {
        if (random.nextBoolean()) {
          SiteEdits.remove(draft, site);
        } else {
          GroupEdits.remove(draft, group);
        }
      }
    }
  }

  /** What is as it would be with nothing stored, such as an empty message, is no fact. */
  private static Map<List<Object>, Object> facts(Catalog catalog) {
    Map<List<Object>, Object> facts = new HashMap<>();
    catalog.forEachEntry(
        (key, row) -> {
          if (!key.equals(Key.level(key.scope(), key.app()))) {
            facts.put(List.of(key), key.kind() == Kind.SITE_GROUP ? "member" : row);
            return;
          }
          if (!key.kind().isPair()) {
            facts.put(List.of(key), "exists");
          }
          if (!Column.INHERITS.isSet(row)) {
            facts.put(List.of(key, "status"), Column.STATUS.text(row));
          }
          Stream.of(Column.NAME, Column.MESSAGE)
              .filter(column -> !column.text(row).isEmpty())
              .forEach(column -> facts.put(List.of(key, column), column.text(row)));
          Json.items(row.get("windows"))
              .forEach(window -> facts.put(List.of(key, window), "window"));
        });
    return facts;
  }

  private static Set<List<Object>> differing(Catalog one, Catalog other) {
    Map<List<Object>, Object> left = facts(one);
    Map<List<Object>, Object> right = facts(other);
    return Stream.concat(left.keySet().stream(), right.keySet().stream())
        .filter(fact -> !Objects.equals(left.get(fact), right.get(fact)))
        .collect(toSet());
  }

  private static List<String> groupsOf(Catalog catalog, String site) {
    return catalog.site(site) == null ? List.of() : catalog.site(site).groups();
  }

  private static List<String> among(List<String> order, Collection<String> chosen) {
    return order.stream().filter(chosen::contains).toList();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void aRollbackPutsBackItsOwnFactsAndLeavesAllOthers(long seed) {
    Random random = new Random(seed);
    List<Result> made =
        Stream.generate(() -> rig.services.store.write(Rig.ROOT, draft -> change(random, draft)))
            .limit(STEPS)
            .filter(result -> !result.changes().isEmpty())
            .toList();
    Catalog latest = rig.services.store.read();
    int unforced = 0;

    for (Result revision : made) {
      Actor trying = Rig.ROOT.trying(true);
      Result forced = rig.services.rollbacks.undo(trying, revision.revision(), true);
      Catalog undone = forced.after();
      Set<List<Object>> own = differing(revision.before(), revision.after());
      Set<List<Object>> others = differing(latest, undone);
      others.removeAll(own);
      // A site or group that the revision made has no fields but those that it gave it.
      others.removeIf(
          fact ->
              fact.size() == 2
                  && own.contains(fact.subList(0, 1))
                  && revision.before().row((Key) fact.get(0)) == null);
      String which = revision.described().toList().toString();

      assertThat(others).as(which).isEmpty();
      SITES.forEach(site -> assertOrder(site, revision, latest, undone));
      if (forced.notes().isEmpty()) {
        // A site that is there again under the same name keeps its own status.
        own.removeIf(
            fact ->
                fact.size() == 2
                    && own.contains(fact.subList(0, 1))
                    && latest.row((Key) fact.get(0)) != null);
        assertThat(differing(revision.before(), undone)).as(which).noneMatch(own::contains);
      }
      if (forced.notes().isEmpty()
          && Collections.disjoint(
              differing(revision.before(), revision.after()), differing(revision.after(), latest))
          && revision.changes().stream()
              .noneMatch(
                  change ->
                      List.of(Kind.SITE, Kind.GROUP, Kind.SITE_GROUP)
                          .contains(change.key().kind()))) {
        assertThat(rig.services.rollbacks.undo(trying, revision.revision(), false).after().digest())
            .as(which)
            .isEqualTo(undone.digest());
        unforced++;
      }
    }

    assertThat(unforced).isPositive();
    Result last = made.get(made.size() - 1);
    rig.services.rollbacks.undo(Rig.ROOT, last.revision(), false);
    assertThat(rig.freshLoad().digest()).isEqualTo(last.before().digest());
  }

  private static void assertOrder(String site, Result revision, Catalog latest, Catalog undone) {
    List<String> before = groupsOf(revision.before(), site);
    List<String> after = groupsOf(revision.after(), site);
    List<String> now = groupsOf(latest, site);
    List<String> then = groupsOf(undone, site);
    if (among(before, after).equals(among(after, before))) {
      assertThat(among(then, now)).as("the groups that stay").isEqualTo(among(now, then));
    }
    if (among(now, after).equals(among(after, now))
        && among(now, before).equals(among(among(now, before), after))) {
      assertThat(among(then, before)).as("the groups that it had").isEqualTo(among(before, then));
    }
  }
}
