package dev.sitegate.agent.war;

import dev.sitegate.agent.template.FileTemplate;
import dev.sitegate.live.Node;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Fills in the {@code .sitegate} templates of one context, and knows which files came of them. The
 * application has read them as it started, so while it runs they stay, and a change asks for a
 * restart. Only the sites' overrides in a shared context follow at once.
 */
public final class TemplateFiles {
  private final Node node;
  private final String app;
  private final boolean shared;

  /**
   * The digest of each file as it was written. It is never stored, since it would give a short
   * secret away.
   */
  private final Map<String, String> written = new HashMap<>();

  /** Those that the application may have read as it started. */
  private final Set<String> fixed = new TreeSet<>();

  /**
   * The sites that lack a file. The worker that starts the context writes it, and later the
   * reconciler. Requests read it.
   */
  private volatile Set<String> held = Set.of();

  /** Written like {@link #held}, and read by the reconciler. */
  private volatile List<String> problems = List.of();

  public TemplateFiles(Node node, String app, boolean shared) {
    this.node = node;
    this.app = app;
    this.shared = shared;
  }

  /**
   * Fills all templates in, and gives those that are to be written now.
   *
   * @throws IOException if the context is {@code starting}, and cannot without one of them
   */
  Map<String, FileTemplate> toWrite(Map<String, Overlay.Source> sources, boolean starting)
      throws IOException {
    View view = node.view();
    Map<String, FileTemplate> due = new HashMap<>();
    Set<String> failing = new HashSet<>();
    List<String> found = new ArrayList<>();
    Predicate<String> gone = name -> !sources.containsKey(name) || !sources.get(name).isTemplate();
    written.keySet().removeIf(gone.and(name -> !isFixed(name)));
    fixed.stream().filter(gone).forEach(name -> found.add(needsRestart(name)));
    for (Map.Entry<String, Overlay.Source> file : new TreeMap<>(sources).entrySet()) {
      Overlay.Source source = file.getValue();
      boolean override = shared && !source.site.isEmpty();
      PairView pair =
          source.site.isEmpty()
              ? view.appWide(view.indexOf(app))
              : view.find(source.site, view.indexOf(app));
      if (!source.isTemplate() || (pair == null && (override || !starting))) {
        continue;
      }
      try {
        if (pair == null) {
          throw new IOException("its site has been removed");
        }
        FileTemplate filled =
            new FileTemplate(
                source.name, Files.readAllBytes(source.file), pair, node.replica().vault());
        String digest = Digests.hex(Digests.sha256().digest(filled.content()));
        boolean changed = !digest.equals(written.get(file.getKey()));
        if (changed && (starting || override)) {
          due.put(file.getKey(), filled);
          written.put(file.getKey(), digest);
          if (!override) {
            fixed.add(file.getKey());
          }
        } else if (changed) {
          found.add(needsRestart(source.name));
        }
      } catch (IOException e) {
        if (starting && !override) {
          throw e;
        }
        failing.add(source.site);
        found.add(
            (override ? source.site + " stays behind its curtain: " : "It could not start again: ")
                + Text.cause(e));
      }
    }
    held = failing;
    problems = found;
    return due;
  }

  private String needsRestart(String name) {
    return "Needs a restart" + (shared ? " of Tomcat" : "") + ", to get the new " + name;
  }

  /**
   * Whether a file stays until the context stops, even if its template goes. The one beneath it may
   * name a database that is not the site's.
   */
  boolean isFixed(String name) {
    return fixed.contains(name);
  }

  /** Whether a site of a shared context lacks one of its files. */
  public boolean holds(String site) {
    return shared && held.contains(site);
  }

  public List<String> problems() {
    return problems;
  }
}
