package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Logs;
import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.servlet.SiteGateFilter;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Cluster;
import dev.sitegate.system.rig.Embedded;
import dev.sitegate.system.rig.Relay;
import dev.sitegate.system.rig.WebappFolder;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.management.ObjectName;
import org.apache.catalina.core.StandardContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.commons.support.ReflectionSupport;

/** The filter leaves nothing behind, and keeps nothing of what strangers send. */
class GuestIT {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  @OnlyInMatrix
  void twentyRedeploysLeaveNoThreadConnectionOrClassLoaderAndSpareAnotherWarsDriver()
      throws Exception {
    rig.keys.putAll(
        Map.of("sitegate.key", "", "sitegate.keys", rig.folder.resolve("keys.json").toString()));
    rig.cli("keys", "generate", rig.keys.get("sitegate.keys"));
    rig.cli("set", "shop.payments.api_key", "planted");
    Embedded server = new Embedded(rig);
    Http http = server.http();
    server.deploy(
        "/other",
        new WebappFolder(rig.folder.resolve("other"), false, "/")
            .libraries(List.of(Built.TARGET.resolve("old/postgresql-42.2.5.jar")))
            .build(),
        context -> {});
    String drivers = http.get("/other/?classes=org.postgresql.Driver").body();
    Path webapp =
        new WebappFolder(rig.folder.resolve("app"), false, "/")
            .gated(
                rig.with(
                    "sitegate.store", rig.keys.get("sitegate.store") + "?ApplicationName=guest"))
            .dropIn()
            .build();
    Logs logs = rig.keep(new Logs());
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    List<WeakReference<ClassLoader>> loaders = new ArrayList<>();

    for (int i = 0; i < 20; i++) {
      // Renewing its threads would hide what we left on them.
      StandardContext context =
          server.deploy("/app", webapp, own -> own.setRenewThreadsWhenStoppingContext(false));
      assertThat(http.get("/app/acme/shop/?write=" + i).body()).isEqualTo(Integer.toString(i));
      assertThat(http.get("/app/acme/shop/?setting=payments.api_key").body()).isEqualTo("planted");
      loaders.add(new WeakReference<>(context.getLoader().getClassLoader()));
      server.tomcat.getHost().removeChild(context);
    }

    await()
        .pollInterval(Duration.ofMillis(300))
        .untilAsserted(
            () -> {
              System.gc();
              assertThat(Thread.getAllStackTraces().keySet())
                  .filteredOn(thread -> !before.contains(thread))
                  .extracting(Thread::getName)
                  .noneMatch(name -> name.matches("(?i).*(sitegate|postgres|hikari|cleaner).*"));
              assertThat(
                      rig.query(
                          "select pid from pg_stat_activity where application_name = 'guest'"))
                  .isEmpty();
              assertThat(loaders).filteredOn(loader -> loader.get() != null).isEmpty();
            });
    // Tomcat also reports its own threads, when they happen to be in the webapp as it stops.
    assertThat(logs.containing("memory leak."))
        .filteredOn(
            line -> !line.matches("(?s).*(named \\[Catalina-|still processing a request).*"))
        .isEmpty();
    assertThat(
            ManagementFactory.getPlatformMBeanServer()
                .queryNames(new ObjectName("dev.sitegate:*"), null))
        .isEmpty();
    assertThat(http.get("/other/?classes=org.postgresql.Driver").body())
        .isEqualTo(drivers)
        .contains("drivers=[")
        .contains("postgresql-42.2.5.jar]");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFloodOfMadeUpSitesAndPathsCausesNoQueryAndIsNotRemembered(boolean anyNameIsASite)
      throws Exception {
    Relay link = rig.keep(new Relay(Rig.sharedPort()));
    Embedded server = new Embedded(rig);
    SiteGateFilter gate = new SiteGateFilter();
    Path webapp =
        new WebappFolder(rig.folder.resolve("app"), false, "/")
            .gated(rig.with("sitegate.store", anyNameIsASite ? "static" : Cluster.url(link.port())))
            .build();
    server.deploy(
        "",
        webapp,
        context ->
            context.addLifecycleListener(
                event ->
                    Optional.ofNullable(context.findFilterDef("gate"))
                        .ifPresent(declared -> declared.setFilter(gate))));
    Http http = server.http();
    IntConsumer flood =
        i ->
            Stream.of(
                    "/s" + i + "/shop/",
                    "/acme/shop/p" + i + ".css",
                    "/initech/shop/_sitegate/" + i + ".css",
                    "/x" + i + "/y")
                .forEach(path -> http.with("Host", "h" + i + ".example").get(path));
    flood.accept(0);
    int objects = reachable(gate, Collections.newSetFromMap(new IdentityHashMap<>()));
    int packets = link.packets();

    IntStream.rangeClosed(1, 1_500).forEach(flood);

    // The poll and the node's report go on meanwhile, and come to a few packets a second.
    assertThat(link.packets() - packets).isLessThan(500);
    assertThat(reachable(gate, Collections.newSetFromMap(new IdentityHashMap<>())))
        .isGreaterThan(100)
        .isLessThan(objects + 200);
  }

  /**
   * Counts what Sitegate's own objects hold, through collections and arrays but not through the
   * container.
   */
  private static int reachable(Object object, Set<Object> seen) {
    if (object == null || !seen.add(object)) {
      return 0;
    }
    List<Object> held = new ArrayList<>();
    if (object instanceof Map<?, ?> map) {
      held.addAll(map.keySet());
      held.addAll(map.values());
    } else if (object instanceof Collection<?> items) {
      held.addAll(items);
    } else if (object instanceof Object[] items) {
      held.addAll(Arrays.asList(items));
    } else if (object.getClass().getName().startsWith("dev.sitegate.")) {
      Arrays.stream(object.getClass().getDeclaredFields())
          .filter(field -> !field.getType().isPrimitive())
          .forEach(
              field ->
                  held.add(
                      ReflectionSupport.tryToReadFieldValue(field, object)
                          .toOptional()
                          .orElse(null)));
    }
    return 1 + held.stream().mapToInt(part -> reachable(part, seen)).sum();
  }
}
