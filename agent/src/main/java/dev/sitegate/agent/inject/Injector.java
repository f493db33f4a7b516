package dev.sitegate.agent.inject;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.agent.Installation;
import dev.sitegate.agent.Webapp;
import dev.sitegate.agent.Webapps;
import dev.sitegate.agent.hook.Points;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.live.Node;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Site;
import dev.sitegate.settings.Field;
import dev.sitegate.settings.Injection;
import dev.sitegate.store.StoreException;
import dev.sitegate.text.Json;
import java.security.Provider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import javax.naming.Context;
import org.jspecify.annotations.Nullable;

/** Decides what a hooked read returns. Only a bound key changes, and only for its own app. */
public final class Injector {
  /** A field that a key is bound to. */
  private static final class Bound {
    final String app;
    final Field field;
    final Injection injection;

    Bound(String app, Field field, Injection injection) {
      this.app = app;
      this.field = field;
      this.injection = injection;
    }
  }

  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  /** Our own work reads properties too. */
  private static final ThreadLocal<@Nullable Boolean> BUSY = new ThreadLocal<>();

  private final Node node;
  private final Webapps webapps;
  private final @Nullable Discovery discovery;
  private final Consumer<@Nullable Set<String>> watch;
  private volatile Map<String, List<Bound>> byKey = Map.of();

  /** {@code watch} is told which keys are worth a look; null for all. */
  public Injector(Installation installation, Consumer<@Nullable Set<String>> watch) {
    this.node = installation.node();
    this.webapps = installation.webapps();
    this.discovery =
        installation.config().flag(ConfigKey.DISCOVER) ? new Discovery(node, webapps) : null;
    this.watch = watch;
    bind(node.view());
    node.replica()
        .observe(
            (before, after, step) -> {
              if (!after.catalog().apps().equals(before.catalog().apps())) {
                bind(after);
              }
            });
  }

  /**
   * Whether reads are worth hooking: keys are bound or discovered, or the store could bind some
   * later.
   */
  public boolean mayBeNeeded() {
    return discovery != null || !byKey.isEmpty() || node.view().catalog().everySite() == null;
  }

  private void bind(View view) {
    Map<String, List<Bound>> next = new HashMap<>();
    for (String app : node.replica().declarations().apps()) {
      for (Field field :
          view.appWide(view.indexOf(app)).app().settings().schema().fields().values()) {
        field
            .injections()
            .forEach(
                injection ->
                    next.computeIfAbsent(keyOf(injection), none -> new ArrayList<>())
                        .add(new Bound(app, field, injection)));
      }
    }
    byKey = next;
    watch.accept(discovery != null ? null : new HashSet<>(next.keySet()));
  }

  private static String keyOf(Injection injection) {
    return injection.via() == Injection.Via.JNDI
        ? EnvEntries.shortName(injection.key())
        : injection.key();
  }

  /**
   * Takes the value, its owner, the key and the point, and returns what the application is to get.
   */
  public @Nullable Object onRead(@Nullable Object[] read) {
    Object value = read[0];
    String key = String.valueOf(read[2]);
    switch (String.valueOf(read[3])) {
      case Points.PROPERTIES:
        // Security providers are Properties too, and are asked all the time.
        return read[1] instanceof Provider
            ? value
            : text(
                value,
                read[1] == System.getProperties()
                    ? Injection.Via.SYSTEM_PROPERTY
                    : Injection.Via.PROPERTY,
                key);
      case Points.ENV:
        return text(value, Injection.Via.ENV, key);
      case Points.BUNDLE:
        return text(value, Injection.Via.BUNDLE, key);
      case Points.INIT_PARAM:
        return text(value, Injection.Via.INIT_PARAM, key);
      case Points.WHOLE_ENV:
        return value != null && concerns(Injection.Via.ENV)
            ? new Environment(Json.members(value), this)
            : value;
      case Points.JNDI:
        return value != null && key.startsWith("java:") && concerns(Injection.Via.JNDI)
            ? EnvEntries.around((Context) value, "", this)
            : value;
      default:
        throw new IllegalArgumentException("No hook reads at " + read[3]);
    }
  }

  private @Nullable Object text(@Nullable Object own, Injection.Via via, String key) {
    Object injected = own == null || own instanceof String ? read(via, key, true) : null;
    return injected != null ? injected : own;
  }

  /** Whether the calling webapp's reads in this way could be changed or discovered. */
  private boolean concerns(Injection.Via via) {
    boolean bound = !keys(via).isEmpty();
    return BUSY.get() == null && (bound || discovery != null) && caller(bound) != null;
  }

  /** The keys that are bound in this way. */
  List<String> keys(Injection.Via via) {
    return byKey.entrySet().stream()
        .filter(entry -> entry.getValue().stream().anyMatch(bound -> bound.injection.via() == via))
        .map(Map.Entry::getKey)
        .collect(toList());
  }

  /** Whether a secret is bound to the key. */
  boolean isSecret(String key) {
    return byKey.getOrDefault(key, List.of()).stream().anyMatch(bound -> bound.field.isSecret());
  }

  /** The managed value of a key for the calling code, or null if the application's own stands. */
  @Nullable Object read(Injection.Via via, String key, boolean asText) {
    if (BUSY.get() != null) {
      return null;
    }
    BUSY.set(true);
    try {
      List<Bound> candidates = byKey.getOrDefault(key, List.of());
      Webapp webapp = caller(!candidates.isEmpty());
      if (webapp == null) {
        return null;
      }
      SiteApp current = Binding.current();
      PairView request =
          current == null || !webapp.apps().contains(current.app())
              ? null
              : Binding.pairOf(current);
      if (discovery != null) {
        discovery.note(webapp, request, via, key);
      }
      return candidates.isEmpty() ? null : choose(candidates, via, webapp, request, asText);
    } finally {
      BUSY.set(null);
    }
  }

  /** Outside a request, a webapp that serves several apps could be reading for any of them. */
  private @Nullable Object choose(
      List<Bound> candidates,
      Injection.Via via,
      Webapp webapp,
      @Nullable PairView request,
      boolean asText) {
    Object chosen = null;
    Field source = null;
    for (Bound bound : candidates) {
      boolean applies =
          bound.injection.via() == via
              && (request == null
                  ? webapp.apps().contains(bound.app)
                  : request.app().id().equals(bound.app));
      if (!applies) {
        continue;
      }
      Object held = valueOf(bound, webapp, request);
      Object value = asText && held != null ? bound.field.type().toText(held) : held;
      if (source != null
          && !source.path().app().equals(bound.app)
          && !Objects.equals(chosen, value)) {
        throw new IllegalStateException(
            "Sitegate cannot tell which app reads "
                + bound.injection
                + " outside a request: "
                + source
                + " and "
                + bound.field
                + " both bind it. Give each app's webapp a route of its own in "
                + ConfigKey.ROUTES);
      }
      chosen = chosen != null ? chosen : value;
      source = bound.field;
    }
    return chosen;
  }

  /** A shared pool's thread has no webapp's loader, but it may be running a webapp's code. */
  private @Nullable Webapp caller(boolean searchStack) {
    Webapp webapp = webapps.of(Thread.currentThread().getContextClassLoader());
    if (webapp != null || !searchStack) {
      return webapp;
    }
    return STACK.walk(
        frames ->
            frames
                .map(frame -> webapps.of(frame.getDeclaringClass().getClassLoader()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null));
  }

  /** Where sites share a context, code may keep what it read for one site and use it for all. */
  private @Nullable Object valueOf(Bound bound, Webapp webapp, @Nullable PairView request) {
    View view = node.view();
    if (!view.isLoaded()) {
      throw new StoreException(
          "Sitegate has not been able to read its store, so it has no value for "
              + bound.field
              + "; the application's own might be another site's",
          null);
    }
    String site = webapp.ownSite();
    int app = view.indexOf(bound.app);
    boolean varies = site != null || (bound.injection.perSite() && !bound.field.isSecret());
    PairView pair =
        varies && request != null ? request : site != null ? view.find(site, app) : null;
    pair = pair != null ? pair : view.appWide(app);
    // A request keeps its own view, which may be from before the field was adopted.
    Field field = pair.app().settings().schema().fields().get(bound.field.path().field());
    Object value = field == null ? null : pair.value(field, node.replica().vault());
    // A site's own context may start before its site is added, and must not share a folder then.
    Site named =
        site != null && pair.site().id().isEmpty()
            ? Site.bare(site, Schedule.DISABLED)
            : pair.site();
    return value instanceof String && !bound.field.isSecret()
        ? withSite((String) value, named)
        : value;
  }

  /**
   * Lets one app-wide value, such as a folder, be different on every site. With no site it is no
   * value.
   */
  private static @Nullable String withSite(String text, Site site) {
    String filled =
        text.replace("${sitegate.site.id}", site.id())
            .replace("${sitegate.site.name}", site.displayName());
    return site.id().isEmpty() && !filled.equals(text) ? null : filled;
  }

  @Override
  public String toString() {
    String ways =
        Arrays.stream(Injection.Via.values())
            .filter(via -> !keys(via).isEmpty())
            .map(Object::toString)
            .collect(joining(", "));
    return (ways.isEmpty() ? "binds no key yet" : "injects by " + ways)
        + (discovery != null ? "; discovers keys" : "");
  }
}
