package dev.sitegate.system;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.live.Node;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.store.ChangeRows;
import dev.sitegate.store.StoreException;
import dev.sitegate.system.rig.Cluster;
import dev.sitegate.system.rig.Relay;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random writes, in SQL and through the API, among kills and reconnects. */
class ModelIT {
  private static final int STEPS = 150;

  /** In these $s, $t, $a, $u and $n stand for two sites, an app, a status and a number. */
  private static final List<String> SQL =
      List.of(
          "insert into $ns.site (id) values ('$s') on conflict (id) do update set name = '$n'",
          "insert into $ns.site_app (site, app, status) select id, '$a', '$u' from $ns.site on"
              + " conflict (site, app) do update set status = '$u'",
          "delete from $ns.site where id = '$s'",
          "update $ns.site_app set site = '$t' where site = '$s' and app = '$a'",
          "with gone as (delete from $ns.site_app where site = '$s' returning app) insert into"
              + " $ns.site_app (site, app, status) select '$s', app, '$u' from gone",
          "with gone as (delete from $ns.site where id = '$s' returning id) insert into $ns.site"
              + " (id, status) select id, '$u' from gone",
          "with moved as (update $ns.host set name = name || 'x' where site = '$s' returning name)"
              + " insert into $ns.host select left(name, -1), '$t' from moved",
          "insert into $ns.host values ('h$n.example', '$s')",
          "insert into $ns.site_value select site, app, 'general.page_size', '$n.0' from"
              + " $ns.site_app where app = 'shop' on conflict (site, app, field) do update set"
              + " value = '$n'",
          "merge into $ns.site_app p using $ns.site s on p.site = s.id when matched and s.id = '$s'"
              + " then delete when matched then update set message = '$n' when not matched then"
              + " insert (site, app, status) values (s.id, '$a', '$u')",
          "update $ns.app set windows = '[{\"status\": \"$u\", \"from\":"
              + " \"2031-03-01T23:00+01:00\"}]' where id = '$a'",
          "savepoint s; delete from $ns.site; rollback to savepoint s",
          "truncate $ns.site_value");

  private static final List<String> API =
      List.of(
          "POST /import {\"sites\": {\"$s\": {\"hosts\": [\"$s.example\"], \"apps\": {\"$a\":"
              + " {\"status\": \"$u\"}}}}}",
          "PATCH /sites/$s/apps/shop/settings {\"general.page_size\": $n, \"payments.api_key\":"
              + " \"$n\"}",
          "PATCH /apps/shop/settings {\"general.title\": \"$n\"}",
          "DELETE /sites/$t ");

  private static String any(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String filled(Random random, List<String> templates) {
    List<String> sites = List.of("acme", "globex", "initech", "hooli");
    return any(random, templates)
        .replace("$s", any(random, sites))
        .replace("$t", any(random, sites))
        .replace("$a", any(random, List.of("shop", "blog")))
        .replace("$u", any(random, List.of("enabled", "curtained", "disabled")))
        .replaceAll("\\$n(?!s)", Integer.toString(1 + random.nextInt(9)));
  }

  @ParameterizedTest
  @ValueSource(longs = {20_310_301, 2})
  void everyViewEndsEqualToAFreshLoadAndEachRevisionLeadsBackToTheLast(long seed)
      throws IOException {
    try (Rig rig = Rig.withSamples("sitegate.poll", "20ms")) {
      Random random = new Random(seed);
      Relay link = rig.keep(new Relay(Rig.sharedPort()));
      String victim = "victim" + seed;
      Supplier<Node> start =
          () -> rig.node("sitegate.store", Cluster.url(link.port()) + "?ApplicationName=" + victim);
      List<Node> nodes = new ArrayList<>(Stream.generate(start).limit(3).toList());
      Http api = rig.api("admin");
      int commits = 0;

      for (int step = 0; step < STEPS; step++) {
        Catalog before = rig.freshLoad();
        String done = write(rig, api, random);
        Catalog after = rig.freshLoad();
        commits += after.revision().equals(before.revision()) ? 0 : 1;
        assertThat(after.after(undoing(rig, before), before.revision()).digest())
            .as(done)
            .isEqualTo(before.digest());
        switch (random.nextInt(20)) {
          case 0 -> link.cut();
          case 1 ->
              rig.sql(
                  "select pg_terminate_backend(pid) from pg_stat_activity where application_name ="
                      + " '"
                      + victim
                      + "'");
          case 2 -> nodes.set(random.nextInt(3), start.get()).close();
          case 3, 4 -> nodes.forEach(rig::assertEqualsTheTables);
          default -> {}
        }
      }

      nodes.forEach(rig::assertEqualsTheTables);
      assertThat(commits).isGreaterThan(STEPS / 2);
      assertThat(rig.query("select number from $ns.revision where author = 'audit'"))
          .as("no audit had to step in")
          .isEmpty();
      assertThat(rig.query("select method from $ns.audit")).hasSize(1);
    }
  }

  private static String write(Rig rig, Http api, Random random) {
    if (random.nextInt(3) == 0) {
      String[] request = filled(random, API).split(" ", 3);
      assertThat(api.send(request[0], "/api/v1" + request[1], request[2]).status())
          .isIn(200, 404, 422);
      return String.join(" ", request);
    }
    String statements =
        Stream.generate(() -> filled(random, SQL))
            .limit(1 + random.nextInt(3))
            .collect(joining("; "));
    try {
      rig.services.store.database().transaction(sql -> sql.execute(statements));
    } catch (StoreException refused) {
      assertThat(refused).hasMessageContaining("violates");
    }
    return statements;
  }

  /** What the history says stood in the tables at that catalog's revision. */
  private static List<Change> undoing(Rig rig, Catalog then) {
    List<Change> changes = new ArrayList<>();
    rig.services
        .store
        .database()
        .list(
            row -> {
              ChangeRows.read(row, 1).ifPresent(changes::add);
              return true;
            },
            "select kind, site, app, name, after, before from $ns.change where revision > ?",
            then.revision().number());
    return changes;
  }
}
