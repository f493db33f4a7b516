package dev.sitegate.bench;

import static java.util.Objects.requireNonNull;

import com.netflix.archaius.DefaultPropertyFactory;
import com.netflix.archaius.api.Property;
import com.netflix.archaius.config.DefaultSettableConfig;
import dev.openfeature.sdk.Client;
import dev.openfeature.sdk.OpenFeatureAPI;
import dev.openfeature.sdk.providers.memory.Flag;
import dev.openfeature.sdk.providers.memory.InMemoryProvider;
import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.Sitegate;
import dev.sitegate.config.Config;
import dev.sitegate.gate.Decision;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.Router;
import dev.sitegate.gate.Verdict;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonObject;
import dev.sitegate.live.Node;
import dev.sitegate.meter.Counted;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Setting;
import io.getunleash.DefaultUnleash;
import io.getunleash.Unleash;
import io.getunleash.util.UnleashConfig;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ff4j.FF4j;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.togglz.core.Feature;
import org.togglz.core.activation.DefaultActivationStrategyProvider;
import org.togglz.core.manager.FeatureManager;
import org.togglz.core.manager.FeatureManagerBuilder;
import org.togglz.core.manager.PropertyFeatureProvider;
import org.togglz.core.repository.FeatureState;
import org.togglz.core.repository.cache.CachingStateRepository;
import org.togglz.core.repository.mem.InMemoryStateRepository;
import org.togglz.core.user.NoOpUserProvider;
import org.togglz.core.util.NamedFeature;

/**
 * One read each, on 100 sites by 10 apps. Every benchmark walks the same pairs with its keys built
 * beforehand.
 */
public class ReadBenchmarks {
  private static final int SITES = 100;

  /**
   * The pairs, in a shuffled order. Each peer's state checks all its answers before it is measured.
   */
  public abstract static class Walk {
    private static final int LENGTH = 1024;

    final int[] site = new Random(1).ints(LENGTH, 0, SITES).toArray();
    final int[] app = new Random(2).ints(LENGTH, 0, Workload.APPS).toArray();
    final String[] keys =
        each(String[]::new, i -> Workload.site(site[i]) + "." + Workload.app(app[i]));
    private int at;

    final int next() {
      at = (at + 1) & (LENGTH - 1);
      return at;
    }

    final <T> T[] each(IntFunction<T[]> array, IntFunction<T> item) {
      return IntStream.range(0, LENGTH).mapToObj(item).toArray(array);
    }

    final boolean isOn(int i) {
      return Workload.status(site[i], app[i]) == Status.ENABLED;
    }

    final void checkEach(IntPredicate right) {
      Lab.check(IntStream.range(0, LENGTH).allMatch(right), getClass().getSimpleName());
    }

    /**
     * Whether each of the 1,000 flags is on. Its keys are equal to the walk's, but not the same
     * objects.
     */
    static Map<String, Boolean> flags() {
      Map<String, Boolean> flags = new HashMap<>();
      IntStream.range(0, SITES * Workload.APPS)
          .forEach(
              n ->
                  flags.put(
                      Workload.site(n % SITES) + "." + Workload.app(n / SITES),
                      Workload.status(n % SITES, n / SITES) == Status.ENABLED));
      return flags;
    }
  }

  /** The floor: a HashMap behind a volatile. */
  @State(Scope.Thread)
  public static class Floor extends Walk {
    volatile Map<String, Boolean> map = flags();

    public Floor() {
      checkEach(i -> Objects.equals(map.get(keys[i]), isOn(i)));
    }
  }

  /** Sitegate. Like Togglz's cache, it is asked with the very strings that it holds. */
  @State(Scope.Thread)
  public static class Ours extends Walk {
    final Node node = Workload.inMemory(Workload.document(SITES));
    final Router router =
        new GateOptions(Config.of(Map.of()))
            .routes()
            .router("", Workload.DECLARATIONS.apps(), node.clock());
    final Decision decision = new Decision();
    final String[] sites =
        each(
            String[]::new,
            i -> requireNonNull(node.view().catalog().site(Workload.site(site[i]))).id());
    final String[] apps = each(String[]::new, i -> Workload.DECLARATIONS.apps().get(app[i]));
    final String[] paths =
        each(String[]::new, i -> "/" + sites[i] + "/" + apps[i] + "/products/42");
    final Setting<Integer> size = Workload.sizeOf(0);
    final SiteApp[] views;

    public Ours() {
      Binding.serve(node);
      // One for each site, as Archaius has one property for each.
      Map<String, SiteApp> held = new HashMap<>();
      views =
          each(
              SiteApp[]::new,
              i -> held.computeIfAbsent(sites[i], id -> Sitegate.of(id, Workload.app(0))));
      checkEach(i -> (Sitegate.status(sites[i], apps[i]) == Status.ENABLED) == isOn(i));
      checkEach(
          i ->
              router.route(node.view(), paths[i], "localhost", decision)
                  == (isOn(i) ? Verdict.PASS : Verdict.CURTAIN));
      checkEach(i -> views[i].get(size) == Workload.size(site[i], 0));
    }
  }

  /** The same statuses, where each site has them from a plan and is also in a region. */
  @State(Scope.Thread)
  public static class Grouped extends Walk {
    final Node node = Workload.inMemory(Workload.groupedDocument(SITES));
    final Router router =
        new GateOptions(Config.of(Map.of()))
            .routes()
            .router("", Workload.DECLARATIONS.apps(), node.clock());
    final Decision decision = new Decision();
    final String[] paths =
        each(
            String[]::new,
            i -> "/" + Workload.site(site[i]) + "/" + Workload.app(app[i]) + "/products/42");

    public Grouped() {
      checkEach(
          i ->
              router.route(node.view(), paths[i], "localhost", decision)
                  == (isOn(i) ? Verdict.PASS : Verdict.CURTAIN));
    }
  }

  /** Togglz, behind its cache, with no user to look up. */
  @State(Scope.Thread)
  public static class Togglz extends Walk {
    final Feature[] features = each(Feature[]::new, i -> new NamedFeature(keys[i].intern()));
    final FeatureManager manager;

    public Togglz() {
      Properties declared = new Properties();
      InMemoryStateRepository states = new InMemoryStateRepository();
      flags()
          .forEach(
              (name, on) -> {
                declared.setProperty(name, name);
                states.setFeatureState(new FeatureState(new NamedFeature(name), on));
              });
      manager =
          new FeatureManagerBuilder()
              .featureProvider(new PropertyFeatureProvider(declared))
              .stateRepository(new CachingStateRepository(states))
              .userProvider(new NoOpUserProvider())
              .activationStrategyProvider(new DefaultActivationStrategyProvider())
              .build();
      checkEach(i -> manager.isActive(features[i]) == isOn(i));
    }
  }

  /** Archaius, with a held property for each site. */
  @State(Scope.Thread)
  public static class Archaius extends Walk {
    final Property<?>[] sizes;

    public Archaius() {
      DefaultSettableConfig config = new DefaultSettableConfig();
      IntStream.range(0, SITES).forEach(n -> config.setProperty("size" + n, Workload.size(n, 0)));
      DefaultPropertyFactory factory = DefaultPropertyFactory.from(config);
      sizes = each(Property<?>[]::new, i -> factory.get("size" + site[i], Integer.class));
      checkEach(i -> sizes[i].get().equals(Workload.size(site[i], 0)));
    }
  }

  /** FF4J in memory, with no audit. */
  @State(Scope.Thread)
  public static class Ff4j extends Walk {
    final FF4j client = new FF4j();

    public Ff4j() {
      flags().forEach(client::createFeature);
      checkEach(i -> client.check(keys[i]) == isOn(i));
    }
  }

  /** OpenFeature's SDK on its provider in memory. */
  @State(Scope.Thread)
  public static class OpenFeature extends Walk {
    final Client client = OpenFeatureAPI.getInstance().getClient();

    public OpenFeature() {
      Map<String, Flag<?>> all = new HashMap<>();
      flags()
          .forEach(
              (name, on) ->
                  all.put(name, Flag.builder().variant("only", on).defaultVariant("only").build()));
      OpenFeatureAPI.getInstance().setProviderAndWait(new InMemoryProvider(all));
      checkEach(i -> client.getBooleanValue(keys[i], false) == isOn(i));
    }
  }

  /**
   * Unleash from a bootstrap document. It neither polls nor sends metrics, so its URL is never
   * used.
   */
  @State(Scope.Thread)
  public static class Unleashed extends Walk {
    final Unleash client;

    public Unleashed() {
      String document =
          Json.write(
              new JsonObject()
                  .with("version", 2)
                  .with(
                      "features",
                      flags().entrySet().stream()
                          .map(
                              flag ->
                                  new JsonObject()
                                      .with("name", flag.getKey())
                                      .with("enabled", flag.getValue())
                                      .with("strategies", List.of(Map.of("name", "default"))))
                          .toList()));
      client =
          new DefaultUnleash(
              UnleashConfig.builder()
                  .appName("bench")
                  .unleashAPI("http://unleash.invalid/")
                  .disablePolling()
                  .disableMetrics()
                  .toggleBootstrapProvider(() -> Optional.of(document))
                  .build());
      checkEach(i -> client.isEnabled(keys[i]) == isOn(i));
    }
  }

  @Benchmark
  public @Nullable Boolean map(Floor floor) {
    return floor.map.get(floor.keys[floor.next()]);
  }

  @Benchmark
  public Status status(Ours ours) {
    int i = ours.next();
    return Sitegate.status(ours.sites[i], ours.apps[i]);
  }

  @Benchmark
  public Verdict decision(Ours ours) {
    return ours.router.route(ours.node.view(), ours.paths[ours.next()], "localhost", ours.decision);
  }

  @Benchmark
  public Verdict grouped(Grouped ours) {
    return ours.router.route(ours.node.view(), ours.paths[ours.next()], "localhost", ours.decision);
  }

  @Benchmark
  public Verdict counted(Ours ours) {
    Verdict verdict = decision(ours);
    ours.node.traffic().count(ours.decision.pair(), Counted.PASSED);
    return verdict;
  }

  @Benchmark
  public int setting(Ours ours) {
    return ours.views[ours.next()].get(ours.size);
  }

  @Benchmark
  public int archaius(Archaius peer) {
    return (Integer) peer.sizes[peer.next()].get();
  }

  @Benchmark
  public boolean togglz(Togglz peer) {
    return peer.manager.isActive(peer.features[peer.next()]);
  }

  @Benchmark
  public boolean ff4j(Ff4j peer) {
    return peer.client.check(peer.keys[peer.next()]);
  }

  @Benchmark
  public boolean openFeature(OpenFeature peer) {
    return peer.client.getBooleanValue(peer.keys[peer.next()], false);
  }

  @Benchmark
  public boolean unleash(Unleashed peer) {
    return peer.client.isEnabled(peer.keys[peer.next()]);
  }
}
