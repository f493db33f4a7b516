package dev.sitegate.bench;

import static java.util.Objects.requireNonNull;

import dev.sitegate.admin.catalog.Documents;
import dev.sitegate.admin.service.Services;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonObject;
import dev.sitegate.json.JsonSource;
import dev.sitegate.live.PairView;
import dev.sitegate.live.Replica;
import dev.sitegate.live.View;
import dev.sitegate.secrets.Vault;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;

/**
 * What a node keeps for 10,000 sites by 10 apps that are in many groups. Hardly two sites have the
 * same groups, and each group gives every app a status and a value.
 */
final class GroupHeap {
  private static final int SITES = 10_000;
  private static final int GROUPS = 200;

  private GroupHeap() {}

  static void measure(Lab lab) {
    lab.results.atMost(
        "heap_3_groups_mib",
        mebibytes(lab, 3),
        30,
        "with one group a site, %.1f",
        mebibytes(lab, 1));
    lab.results.atMost(
        "heap_30_groups_mib", mebibytes(lab, 30), 100, "of %d groups in all", GROUPS);
  }

  private static double mebibytes(Lab lab, int groupsASite) {
    try (Services store = lab.store("groups" + groupsASite, 0)) {
      store.documents.importFrom(
          Lab.ACTOR, JsonSource.of("", document(groupsASite)), Documents.Options.MERGE);
      return StoreCosts.mebibytesOf(
          () -> {
            View view =
                new Replica(
                        store.backingStore(), Workload.DECLARATIONS, Vault.NONE, Clock.systemUTC())
                    .catchUp(store.backingStore());
            PairView pair = requireNonNull(view.find(Workload.site(SITES - 1), 9));
            int first = Integer.parseInt(pair.site().groups().get(0).substring(1));
            Lab.check(
                pair.site().groups().size() == groupsASite
                    && Objects.equals(
                        pair.value(pair.app().settings().field("general.size"), Vault.NONE),
                        Workload.size(first, 9)),
                "the first group's value");
            return view;
          });
    }
  }

  private static String document(int groupsASite) {
    JsonObject groups = new JsonObject();
    for (int group = 0; group < GROUPS; group++) {
      JsonObject apps = new JsonObject();
      for (int app = 0; app < Workload.APPS; app++) {
        apps.put(
            Workload.app(app),
            Map.of(
                "status", "enabled", "values", Map.of("general.size", Workload.size(group, app))));
      }
      groups.put("g" + group, Map.of("apps", apps));
    }
    Random random = new Random(1);
    List<String> names = new ArrayList<>(groups.keySet());
    JsonObject sites = new JsonObject();
    for (int site = 0; site < SITES; site++) {
      Collections.shuffle(names, random);
      sites.put(Workload.site(site), Map.of("groups", List.copyOf(names.subList(0, groupsASite))));
    }
    return Json.write(Map.of("groups", groups, "sites", sites));
  }
}
