package dev.sitegate.agent.inject;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.agent.Callers;
import dev.sitegate.agent.Webapp;
import dev.sitegate.agent.container.Containers;
import dev.sitegate.agent.home.SiteHome;
import dev.sitegate.json.JsonObject;
import dev.sitegate.live.Node;
import dev.sitegate.live.PairView;
import dev.sitegate.settings.schema.Injection;
import dev.sitegate.store.Reporter;
import dev.sitegate.store.StoreException;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Records which keys the applications read: names only, and in bounded memory. */
final class Discovery {
  private static final int MOST_KEYS = 5_000;
  private static final int LONGEST_KEY = 200;

  /**
   * A key that only others have read is looked into so many times, and after that only now and
   * then.
   */
  private static final int EAGER_LOOKS = 20;

  private static final int LATER_LOOKS_ONE_IN = 64;

  private static final Pattern NOT_THE_APPS =
      Pattern.compile(
          "(java|javax|jakarta|jdk|sun|com\\.sun|os|user|file|line|path|awt|native|stdout|stderr|sitegate)\\..*");

  /**
   * A driver asks its Properties for every option that it has, which would drown the app's keys.
   */
  private static final Pattern DRIVER =
      Pattern.compile(
          "(org\\.(postgresql|mariadb|h2|hsqldb|sqlite|apache\\.derby)|com\\.(mysql|microsoft\\.sqlserver|ibm\\.db2)|oracle\\.(jdbc|net))\\..*");

  /**
   * What is known of one key of one app. Threads that read the key write the volatile fields under
   * this object's lock, and read them without it. The node's reporting thread reads them too, and
   * writes {@code reported} without the lock.
   */
  private static final class Sighting {
    volatile String reader = "";
    volatile boolean atStartUp;
    volatile boolean inRequests;
    volatile boolean reported = true;
    final AtomicInteger foreignReads = new AtomicInteger();
  }

  private final Node node;
  private final Callers callers;
  private final Containers containers;

  /** By app, way and key. */
  private final Map<List<String>, Sighting> sightings = new ConcurrentHashMap<>();

  private final AtomicBoolean reporting = new AtomicBoolean();

  Discovery(Node node, Callers callers, Containers containers) {
    this.node = node;
    this.callers = callers;
    this.containers = containers;
  }

  void note(Webapp webapp, @Nullable PairView request, Injection.Via via, String key) {
    if (key.isBlank() || key.length() > LONGEST_KEY || key.contains("://")) {
      return;
    }
    for (String app : request != null ? Set.of(request.app().id()) : webapp.apps()) {
      List<String> id = List.of(app, via.toString(), key);
      Sighting sighting =
          sightings.size() < MOST_KEYS
              ? sightings.computeIfAbsent(id, none -> new Sighting())
              : sightings.get(id);
      boolean atStartUp = request == null && webapp.isStarting();
      if (sighting != null
          && (sighting.reader.isEmpty()
              || (atStartUp && !sighting.atStartUp)
              || (request != null && !sighting.inRequests))) {
        String reader = worthALook(sighting) ? reader(via, key) : null;
        if (reader != null) {
          record(sighting, reader, atStartUp, request != null);
        }
      }
    }
  }

  private static boolean worthALook(Sighting sighting) {
    int reads = sighting.foreignReads.getAndIncrement();
    return reads < EAGER_LOOKS || reads % LATER_LOOKS_ONE_IN == 0;
  }

  /**
   * The application's class that is reading, or null if the read or the key is the JDK's or the
   * container's.
   */
  private @Nullable String reader(Injection.Via via, String key) {
    if (!key.equals(Text.oneLine(key))
        || !UTF_8.newEncoder().canEncode(key)
        || ((via == Injection.Via.SYSTEM_PROPERTY || via == Injection.Via.INIT_PARAM)
            && (NOT_THE_APPS.matcher(key).matches() || containers.isContainersKey(key))
            && !SiteHome.PROPERTIES.contains(key))) {
      return null;
    }
    Class<?> reader = Callers.direct();
    if (containers.injectsResources(reader.getName())) {
      return "@Resource";
    }
    return callers.of(reader) == null
            || (via == Injection.Via.PROPERTY && DRIVER.matcher(reader.getName()).matches())
        ? null
        : reader.getName();
  }

  private void record(Sighting sighting, String reader, boolean atStartUp, boolean inRequests) {
    synchronized (sighting) {
      sighting.reader = sighting.reader.isEmpty() ? reader : sighting.reader;
      sighting.atStartUp |= atStartUp;
      sighting.inRequests |= inRequests;
      sighting.reported = false;
    }
    if (reporting.compareAndSet(false, true)) {
      node.repeat(this::report);
    }
  }

  private void report() {
    Reporter reporter = node.replica().store().reporter();
    Map<Sighting, Map<String, Object>> news = new HashMap<>();
    sightings.forEach(
        (id, sighting) -> {
          if (!sighting.reported && reporter.takesKeysOf(id.get(0), node.view().catalog())) {
            sighting.reported = true;
            news.put(
                sighting,
                new JsonObject()
                    .with("app", id.get(0))
                    .with("via", id.get(1))
                    .with("key", id.get(2))
                    .with("reader", sighting.reader)
                    .with("start_up", sighting.atStartUp)
                    .with("requests", sighting.inRequests));
          }
        });
    List<String> problems =
        new ArrayList<>(
            sightings.size() < MOST_KEYS
                ? List.of()
                : List.of("Discovery has reached its limit of 5,000 keys, and records no more"));
    try {
      if (!news.isEmpty()) {
        reporter.discovered(news.values());
      }
    } catch (StoreException e) {
      news.keySet().forEach(sighting -> sighting.reported = false);
      problems.add("Discovered keys cannot be reported: " + e.getMessage());
    }
    node.report().setProblems("discovery", problems);
  }
}
