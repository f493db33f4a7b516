package dev.sitegate.bench;

import static java.util.stream.Collectors.joining;

import dev.sitegate.admin.feature.Features;
import dev.sitegate.admin.service.Services;
import dev.sitegate.config.Config;
import dev.sitegate.edit.DocumentReader;
import dev.sitegate.json.JsonSource;
import dev.sitegate.live.Declarations;
import dev.sitegate.live.Node;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Rule;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.Setting;
import dev.sitegate.store.MemoryStore;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sites by 10 apps of 10 settings each. Every pair has a status and one value of its own. */
final class Workload {
  static final int APPS = 10;
  static final List<Schema> SCHEMAS = IntStream.range(0, APPS).mapToObj(Workload::schema).toList();
  static final Declarations DECLARATIONS = Declarations.of(SCHEMAS);

  private Workload() {}

  static String site(int site) {
    return "site" + site;
  }

  static String app(int app) {
    return "app" + app;
  }

  static Status status(int site, int app) {
    return (site + app) % 7 == 3 ? Status.CURTAINED : Status.ENABLED;
  }

  static int size(int site, int app) {
    return 1 + (site * 7 + app) % 1000;
  }

  static Setting<Integer> sizeOf(int app) {
    return Setting.integer(app(app) + ".general.size")
        .defaultValue(20)
        .rule(Rule.range(1, 1000))
        .build();
  }

  private static Schema schema(int app) {
    Stream<Setting<?>> others =
        IntStream.range(1, 10)
            .mapToObj(
                i ->
                    Setting.string(app(app) + ".general.text" + i).defaultValue("default").build());
    return Schema.of(app(app))
        .section(
            "general", "", Stream.concat(Stream.of(sizeOf(app)), others).toArray(Setting<?>[]::new))
        .build();
  }

  static String document(int sites) {
    return IntStream.range(0, sites)
        .mapToObj(
            site ->
                IntStream.range(0, APPS)
                    .mapToObj(
                        app ->
                            "\""
                                + app(app)
                                + "\":{\"status\":\""
                                + status(site, app)
                                + "\",\"values\":{\"general.size\":"
                                + size(site, app)
                                + "}}")
                    .collect(joining(",", "\"" + site(site) + "\":{\"apps\":{", "}}")))
        .collect(joining(",", "{\"sites\":{", "}}"));
  }

  /** Sites with the statuses of {@link #document}, which they have from seven plans. */
  static String groupedDocument(int sites) {
    String plans =
        IntStream.range(0, 7)
            .mapToObj(
                plan ->
                    IntStream.range(0, APPS)
                        .mapToObj(
                            app ->
                                "\"%s\":{\"status\":\"%s\"}".formatted(app(app), status(plan, app)))
                        .collect(joining(",", "\"plan" + plan + "\":{\"apps\":{", "}}")))
            .collect(joining(","));
    return IntStream.range(0, sites)
        .mapToObj(site -> "\"%s\":{\"groups\":[\"eu\",\"plan%d\"]}".formatted(site(site), site % 7))
        .collect(joining(",", "{\"groups\":{\"eu\":{}," + plans + "},\"sites\":{", "}}"));
  }

  /** A node that holds a document, with no store behind it. */
  static Node inMemory(String document) {
    Node node =
        new Node(Config.of(Map.of()), new MemoryStore(), DECLARATIONS, Clock.systemUTC(), "bench");
    node.write(draft -> JsonSource.of("", document).read(new DocumentReader(draft, false)::read));
    return node;
  }

  /**
   * Gives an app 50 features, closed and open, of which none has {@code /products/42}. Ten of them
   * lie below {@code /products}.
   */
  static void addFeatures(Services store, String app) {
    List<String> forms =
        List.of(
            "/area%d/**",
            "/Page%d.jsp", "/api/v1/thing%d/**", "/orders/*/step%d", "/products/part%d/**");
    for (int i = 0; i < 50; i++) {
      store.features.add(
          Lab.ACTOR,
          app + ":f" + i,
          new Features.Details(
              List.of(forms.get(i % forms.size()).formatted(i)),
              null,
              null,
              List.of(Status.values()).get(i % 3),
              null,
              null,
              null),
          List.of());
    }
  }
}
