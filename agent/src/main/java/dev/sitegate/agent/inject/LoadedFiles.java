package dev.sitegate.agent.inject;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.agent.Callers;
import dev.sitegate.agent.Webapp;
import dev.sitegate.cache.Memo;
import dev.sitegate.log.Log;
import dev.sitegate.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Knows which Properties were loaded from the files that bindings name. A stream does not say where
 * it comes from, however it was opened and wrapped, so what a load has added is held against each
 * such file.
 */
final class LoadedFiles {
  /** The files of one Properties, and the keys that the application has since taken out of it. */
  private static final class Origin {
    final Set<String> files;
    final Set<String> removed = ConcurrentHashMap.newKeySet();

    Origin(Set<String> files) {
      this.files = files;
    }
  }

  private final Injector injector;
  private final Memo<Properties, Origin> loadedFrom = Memo.byIdentity();

  LoadedFiles(Injector injector) {
    this.injector = injector;
  }

  Set<String> of(Properties properties) {
    Origin origin = loadedFrom.get(properties);
    return origin == null ? Set.of() : origin.files;
  }

  /** The files whose bindings apply to one key. */
  Set<String> of(Properties properties, String key) {
    Origin origin = loadedFrom.get(properties);
    return origin == null || origin.removed.contains(key) ? Set.of() : origin.files;
  }

  void removed(Properties properties, String key) {
    Origin origin = loadedFrom.get(properties);
    if (origin != null) {
      origin.removed.add(key);
    }
  }

  @Nullable Object cleared(Properties properties) {
    return loadedFrom.get(properties) == null ? null : loadedFrom.asMap().remove(properties);
  }

  /** What the Properties hold so far, or null if the load is of no interest. */
  @Nullable Map<Object, Object> beforeLoad(Properties properties) {
    return injector.bindings().files().isEmpty()
        ? null
        : Callers.unhooked(() -> new HashMap<>(properties));
  }

  @Nullable Object afterLoad(Properties properties, @Nullable Map<?, ?> before) {
    return before == null ? null : Callers.unhooked(() -> identify(properties, before));
  }

  private @Nullable Object identify(Properties properties, Map<?, ?> before) {
    Webapp webapp = injector.callers().ofThread(true);
    if (webapp == null) {
      return null;
    }
    Map<Object, Object> after = new HashMap<>(properties);
    Set<String> names = new HashSet<>();
    for (String name : injector.bindings().files()) {
      for (Map<Object, Object> file : readings(webapp, name)) {
        Map<Object, Object> expected = new HashMap<>(before);
        expected.putAll(file);
        // A file with no keys could be any.
        if (!file.isEmpty() && expected.equals(after)) {
          names.add(name);
        }
      }
    }
    if (names.isEmpty()) {
      return null;
    }
    names.addAll(of(properties));
    return loadedFrom.asMap().put(properties, new Origin(names));
  }

  /** The file in each way that the application might have read it. */
  private static List<Map<Object, Object>> readings(Webapp webapp, String name) {
    List<Map<Object, Object>> readings = new ArrayList<>();
    try {
      for (byte[] content : webapp.resources().read(name)) {
        for (Charset charset :
            new LinkedHashSet<>(List.of(ISO_8859_1, UTF_8, Charset.defaultCharset()))) {
          Properties file = new Properties();
          if (name.endsWith(".xml")) {
            file.loadFromXML(new ByteArrayInputStream(content));
          } else {
            file.load(new StringReader(new String(content, charset)));
          }
          readings.add(file);
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      Log.warnOfSetUp(
          "The file "
              + Text.quote(name)
              + ", which a binding names, cannot be read: "
              + Text.cause(e));
    }
    return readings;
  }
}
