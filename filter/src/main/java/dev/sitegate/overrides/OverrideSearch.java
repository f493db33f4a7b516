package dev.sitegate.overrides;

import dev.sitegate.live.OwnerFiles;
import dev.sitegate.model.StatusInForce;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The order in which one site's files are tried for a path: its stored files, its groups', and then
 * its folder. A node serves by it, and the admin explains by it.
 */
public final class OverrideSearch {
  /** The welcome files of a webapp that declares none. */
  public static final List<String> USUAL_WELCOME_FILES =
      List.of("index.html", "index.htm", "index.jsp");

  /** What the search must know of the webapp. */
  public interface Webapp {
    SiteFolders folders();

    /** The names of its welcome files. None for a folder that a servlet answers. */
    List<String> welcomeFiles(String folder);

    /** Whether the application itself has the file. */
    boolean has(String file);

    /**
     * Whether a stored file may stand in for a path, without skipping a filter or a JSP's prelude.
     */
    boolean allowsStored(String path);
  }

  /** A file that may answer. */
  public static final class Candidate {
    /** A stored file's own path, or else where the file lies in the webapp. */
    public final String path;

    /** Null for a file in the webapp. */
    public final OwnerFiles.@Nullable Found stored;

    /** Whether it answers for a folder, as its welcome file. */
    public final boolean isWelcome;

    private Candidate(String path, OwnerFiles.@Nullable Found stored, boolean isWelcome) {
      this.path = path;
      this.stored = stored;
      this.isWelcome = isWelcome;
    }
  }

  private final Webapp webapp;
  private final String site;
  private final @Nullable OwnerFiles stored;

  /** {@code stored} is null if neither the site nor its groups have any stored file. */
  public OverrideSearch(Webapp webapp, String site, @Nullable OwnerFiles stored) {
    this.webapp = webapp;
    this.site = site;
    this.stored = stored;
  }

  /** The site's files for a path, the first choice first. With none, the application answers. */
  public List<Candidate> at(String path) {
    List<Candidate> found = new ArrayList<>(0);
    add(found, storedAt(path), false);
    add(found, webapp.folders().override(site, path), false);
    if (path.endsWith("/")) {
      add(found, storedWelcome(path), true);
      add(found, webapp.folders().welcomePage(site, path), true);
    }
    return found;
  }

  /** The stored file that may stand in for a path, or null. */
  public OwnerFiles.@Nullable Found storedAt(String path) {
    OwnerFiles.Found found = stored == null ? null : stored.find(path);
    return found != null && webapp.allowsStored(path) ? found : null;
  }

  /** A folder's first welcome file that anybody has, if that is a stored one. */
  private OwnerFiles.@Nullable Found storedWelcome(String folder) {
    if (stored == null) {
      return null;
    }
    List<String> names = webapp.welcomeFiles(folder);
    for (int i = 0; i < names.size(); i++) {
      OwnerFiles.Found found = stored.find(folder + names.get(i));
      if (found != null) {
        return names.subList(0, i).stream().anyMatch(earlier -> isInWebapp(folder + earlier))
            ? null
            : found;
      }
    }
    return null;
  }

  private boolean isInWebapp(String path) {
    return webapp.folders().override(site, path) != null || webapp.has(path);
  }

  /** The search for the site's curtain, while this status is in force. */
  public CurtainSearch curtain(String app, StatusInForce inForce) {
    return new CurtainSearch(webapp.folders(), site, stored, app, inForce);
  }

  static void add(List<Candidate> to, OwnerFiles.@Nullable Found file, boolean isWelcome) {
    if (file != null) {
      to.add(new Candidate(file.path, file, isWelcome));
    }
  }

  static void add(List<Candidate> to, @Nullable String file, boolean isWelcome) {
    if (file != null) {
      to.add(new Candidate(file, null, isWelcome));
    }
  }
}
