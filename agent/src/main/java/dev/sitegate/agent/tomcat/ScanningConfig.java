package dev.sitegate.agent.tomcat;

import static java.util.stream.Collectors.toList;

import dev.sitegate.agent.war.WarCopy;
import dev.sitegate.secrets.Digests;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleEvent;
import org.apache.catalina.WebResourceRoot;
import org.apache.catalina.startup.ContextConfig;
import org.apache.tomcat.util.descriptor.web.WebXml;
import org.jspecify.annotations.Nullable;

/**
 * Tomcat's configuration of a context, which leaves out the jars in which other sites' contexts
 * have found no annotation and no class for an initializer. Reading every class of every jar is
 * about half of an ordinary application's start. Only that verdict is shared: jars that hold
 * anything are read for each site.
 */
final class ScanningConfig extends ContextConfig {
  /**
   * Tomcat only logs a jar that it fails to read, which then looks empty. One such accident must
   * not take a security filter from every later site.
   */
  private static final int AGREEING = 2;

  private final WarCopy files;

  /**
   * By class path and jar, how many starts have found nothing. It is negative if one has found
   * more.
   */
  private final ConcurrentMap<String, Integer> emptyScans;

  /** What this start has found empty, which counts once it has succeeded. */
  private final List<String> empty = new ArrayList<>();

  ScanningConfig(WarCopy files, ConcurrentMap<String, Integer> emptyScans) {
    this.files = files;
    this.emptyScans = emptyScans;
  }

  @Override
  protected void processClasses(WebXml webXml, Set<WebXml> jars) {
    String classPath = classPath(webXml, jars);
    if (classPath == null) {
      super.processClasses(webXml, jars);
      return;
    }
    super.processClasses(webXml, Set.of());
    empty.clear();
    for (WebXml jar : jars) {
      String key = classPath + nameOf(jar);
      if (ok && emptyScans.getOrDefault(key, 0) < AGREEING) {
        int before = classesForInitializers();
        processAnnotations(Set.of(jar), webXml.isMetadataComplete(), new HashMap<>());
        if (classesForInitializers() == before
            && jar.getServlets().isEmpty()
            && jar.getFilters().isEmpty()
            && jar.getListeners().isEmpty()) {
          empty.add(key);
        } else {
          emptyScans.put(key, Integer.MIN_VALUE);
        }
      }
    }
  }

  @Override
  public void lifecycleEvent(LifecycleEvent event) {
    super.lifecycleEvent(event);
    if (event.getType().equals(Lifecycle.AFTER_START_EVENT)) {
      empty.forEach(key -> emptyScans.merge(key, 1, Integer::sum));
      empty.clear();
    }
  }

  /** A digest of all that a scan's result depends on, or null if we cannot know it all. */
  private @Nullable String classPath(WebXml webXml, Set<WebXml> jars) {
    WebResourceRoot resources = context.getResources();
    if (resources.getPreResources().length + resources.getPostResources().length > 0) {
      return null;
    }
    try {
      return Digests.sha256(
          List.of(
                  files.codeDigest(),
                  webXml.isMetadataComplete(),
                  jars.stream()
                      .map(jar -> nameOf(jar) + jar.isMetadataComplete())
                      .sorted()
                      .collect(toList()),
                  typeInitializerMap.keySet().stream()
                      .map(Class::getName)
                      .sorted()
                      .collect(toList()))
              .toString());
    } catch (IOException | UncheckedIOException unreadable) {
      return null;
    }
  }

  private static String nameOf(WebXml jar) {
    return jar.getWebappJar() ? String.valueOf(jar.getJarName()) : String.valueOf(jar.getURL());
  }

  private int classesForInitializers() {
    return initializerClassMap.values().stream().mapToInt(Set::size).sum();
  }
}
