package dev.sitegate.agent.isolation;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sitegate.agent.Webapp;
import dev.sitegate.agent.home.Homes;
import dev.sitegate.agent.home.SiteHome;
import dev.sitegate.agent.mount.MountedContext;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.live.NodeReport;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Notices a site that reads, writes or lists what another site keeps on disk, and reports that once
 * for the folder. It only reports, since the operator may want a folder shared.
 */
public final class SharedFolders {
  /** What is about to be done with a file. */
  public enum Use {
    READ,
    WRITE,
    LIST,
    MAKE
  }

  /** The JDK's temporary files have such a number, by which no other site could find them. */
  private static final Pattern RANDOM = Pattern.compile("\\d{12}");

  private final Clashes clashes;
  private final Homes homes;
  private final NodeReport report;
  private final Claims claims;

  /** The folders that {@code sitegate.mount.<app>.home} would give each site its own of. */
  private final List<Path> movable =
      SiteHome.PROPERTIES.stream()
          .map(key -> Path.of(System.getProperty(key, "")).toAbsolutePath().normalize())
          .collect(toList());

  /** All programs write in these, so that only single files in them are a site's. */
  private final Set<Path> common = new HashSet<>(movable);

  /** {@code file} is where it keeps what it knows. */
  public SharedFolders(
      Clashes clashes, Homes homes, NodeReport report, Path catalinaBase, Path file) {
    this.clashes = clashes;
    this.homes = homes;
    this.report = report;
    this.claims = new Claims(file);
    Stream.of("", "logs", "conf", "bin", "lib", "/", "/tmp", "/var/tmp")
        .map(catalinaBase::resolve)
        .forEach(common::add);
    keep(claims::load);
  }

  private interface Change {
    void run() throws IOException;
  }

  private void keep(Change change) {
    try {
      change.run();
      report.setProblems("folders", List.of());
    } catch (IOException e) {
      report.setProblems(
          "folders",
          List.of("The agent cannot keep on disk which site has which folder: " + Text.cause(e)));
    }
  }

  public void removed(String site) {
    keep(() -> claims.orphan(site));
  }

  /** A thread of a site's own context is about to use a path, which is absolute and normal. */
  public void used(Webapp webapp, String site, Use use, Path path) {
    Claims.Claim claim = claimOver(path, use);
    boolean own = claim != null && claim.site.equals(site);
    if (use == Use.MAKE) {
      // Making a folder beside or within another site's shows nothing of that site.
      if (!(claim != null && own && claim.made) && !Files.exists(path)) {
        claim(webapp, path, new Claims.Claim(path, site, true));
      }
    } else if (claim != null && !own && !names(claim.path.relativize(path), site)) {
      if (Files.exists(use == Use.WRITE ? claim.path : path)) {
        report(webapp, site, use, path, claim);
      } else if (use == Use.WRITE) {
        claimWritten(webapp, site, path);
      }
    } else if (use == Use.WRITE && !own) {
      claimWritten(webapp, site, path);
    } else if (use == Use.LIST) {
      claims
          .directlyIn(path)
          .filter(other -> !other.site.equals(site) && Files.exists(other.path))
          .findAny()
          .ifPresent(other -> report(webapp, site, use, path, other));
    }
  }

  /** The nearest claim that covers a path. */
  private Claims.@Nullable Claim claimOver(Path path, Use use) {
    int depth = 0;
    for (Path at = path; at != null; at = at.getParent(), depth++) {
      Claims.Claim claim = claims.on(at);
      if (claim != null && (claim.made || depth == 0 || (depth == 1 && use != Use.LIST))) {
        return claim;
      }
    }
    return null;
  }

  /** A path with the site's id in it, as {@code logs/acme.log} has, has been made its own. */
  private static boolean names(Path path, String site) {
    return path.toString().contains(site)
        && Pattern.compile("(?<![A-Za-z0-9])" + Pattern.quote(site) + "(?![A-Za-z0-9])")
            .matcher(path.toString())
            .find();
  }

  private void claimWritten(Webapp webapp, String site, Path file) {
    Path folder = file.getParent();
    Path name = file.getFileName();
    if (folder == null || name == null || (Files.exists(file) && !Files.isRegularFile(file))) {
      return;
    }
    if (!common.contains(folder) && !names(name, site) && claimOver(file, Use.WRITE) == null) {
      claim(webapp, file, new Claims.Claim(folder, site, false));
    } else if (!RANDOM.matcher(name.toString()).find()) {
      claim(webapp, file, new Claims.Claim(file, site, false));
    }
  }

  private void claim(Webapp webapp, Path used, Claims.Claim claim) {
    Path folder = used.getParent();
    if (folder != null && Files.isDirectory(folder) && webapp.equals(homes.user().webapp)) {
      keep(() -> claims.add(claim));
    }
  }

  private void report(Webapp webapp, String site, Use use, Path path, Claims.Claim other) {
    Path folder = outermost(other);
    if (clashes.isReported("folder " + folder) || !webapp.equals(homes.user().webapp)) {
      return;
    }
    MountedContext mounted = webapp.mounted();
    String injected =
        "put ${sitegate.site.id} into the path, through a bound setting or a .sitegate template";
    String remedy = "To keep them apart, " + injected;
    if (mounted != null && mounted.home() == null) {
      String key = ConfigKey.MOUNT_HOME.with(mounted.war().app());
      remedy =
          movable.stream().anyMatch(path::startsWith)
              ? "Set "
                  + key
                  + " to give each site a folder of its own. If the application has that very path"
                  + " in its configuration, "
                  + injected
              : remedy + ", or make the path relative and set " + key;
    }
    clashes.reportOnce(
        webapp,
        "folder " + folder,
        site
            + " and "
            + other.site
            + " share the folder "
            + folder
            + ": "
            + site
            + (use == Use.WRITE ? " writes " : use == Use.READ ? " reads " : " lists ")
            + (path.equals(folder) ? "it" : folder.relativize(path))
            + ". "
            + remedy);
  }

  /** The folder by which a claim is reported: the highest around it that a site has made. */
  private Path outermost(Claims.Claim claim) {
    Path found =
        Files.isDirectory(claim.path) ? claim.path : requireNonNull(claim.path.getParent());
    for (Path at = found; at != null; at = at.getParent()) {
      Claims.Claim around = claims.on(at);
      found = around != null && around.made ? at : found;
    }
    return found;
  }
}
