package dev.sitegate.overrides;

import static dev.sitegate.overrides.OverrideSearch.add;

import dev.sitegate.files.CurtainDesign;
import dev.sitegate.files.CurtainFiles;
import dev.sitegate.live.OwnerFiles;
import dev.sitegate.model.App;
import dev.sitegate.model.Group;
import dev.sitegate.model.Status;
import dev.sitegate.model.StatusInForce;
import dev.sitegate.overrides.OverrideSearch.Candidate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The order in which curtains are tried. A feature's come first: the one stored for the site, those
 * of its groups, and then its design for all sites. The app's follow: the site's stored one, its
 * groups', the one in its folder, and the application's. A group whose status closes the site comes
 * before the others.
 */
public final class CurtainSearch {
  /** The curtain that a visitor gets. */
  public static final class Choice {
    /** A page or a stored design. Null for the built-in page. */
    public final @Nullable Candidate page;

    /** Its status, and unless it is somebody's own page also its words and its look. */
    public final CurtainDesign design;

    /** Whether that is the feature's design for all sites. */
    public final boolean isFeaturesOwn;

    private Choice(@Nullable Candidate page, CurtainDesign design, boolean isFeaturesOwn) {
      this.page = page;
      this.design = design;
      this.isFeaturesOwn = isFeaturesOwn;
    }
  }

  private final SiteFolders folders;
  private final boolean closesApp;
  private final String site;
  private final @Nullable OwnerFiles ofApp;
  private final @Nullable OwnerFiles ofFeature;
  private final @Nullable App feature;

  CurtainSearch(
      SiteFolders folders,
      String site,
      @Nullable OwnerFiles stored,
      String app,
      StatusInForce inForce) {
    this.folders = folders;
    this.site = site;
    this.feature = inForce.feature();
    this.closesApp = feature == null && inForce.status() != Status.ENABLED;
    List<Group> groups = stored == null ? List.of() : inForce.groupsClosingFirst();
    this.ofApp = stored == null ? null : stored.with(app, groups);
    this.ofFeature = stored == null || feature == null ? null : stored.with(feature.id(), groups);
  }

  /**
   * Picks the curtain.
   *
   * @param read parses a stored design
   */
  public Choice choose(Function<OwnerFiles.Found, CurtainDesign> read) {
    Choice apps = choose(inCurtainFolder(CurtainFiles.STORED, CurtainFiles.IN_FOLDER), ofApp, read);
    List<Candidate> stored = new ArrayList<>();
    add(stored, ofFeature == null ? null : ofFeature.find(CurtainFiles.STORED), false);
    if (!stored.isEmpty()) {
      Choice features = choose(stored, ofFeature, read);
      return new Choice(features.page, features.design.inLookOf(apps.design), false);
    } else if (feature != null && feature.design() != null) {
      return new Choice(null, CurtainDesign.ofStored(feature.design()).inLookOf(apps.design), true);
    }
    // A suspension or a move is no answer for one feature, or for a context that is starting.
    return apps.design.isTemporary() || closesApp
        ? apps
        : new Choice(null, CurtainDesign.PLAIN.inLookOf(apps.design), false);
  }

  /** A design beside a stored page gives that page its status. */
  private static Choice choose(
      List<Candidate> pages,
      @Nullable OwnerFiles files,
      Function<OwnerFiles.Found, CurtainDesign> read) {
    Candidate page = pages.isEmpty() ? null : pages.get(0);
    OwnerFiles.Found design =
        page == null || page.stored == null || files == null
            ? null
            : files.find(page.stored.owner, CurtainFiles.DESIGN);
    return new Choice(page, design == null ? CurtainDesign.PLAIN : read.apply(design), false);
  }

  /** The files for an image or a style sheet beside the curtain page, the first choice first. */
  public List<Candidate> asset(String name) {
    List<String> path = List.of(CurtainFiles.FOLDER + name);
    List<Candidate> found = new ArrayList<>();
    add(found, ofFeature == null ? null : ofFeature.find(path), false);
    found.addAll(inCurtainFolder(path, path));
    return found;
  }

  private List<Candidate> inCurtainFolder(List<String> storedPaths, List<String> paths) {
    List<Candidate> found = new ArrayList<>();
    add(found, ofApp == null ? null : ofApp.find(storedPaths), false);
    paths.forEach(path -> add(found, folders.override(site, path), false));
    paths.forEach(path -> add(found, folders.hasCurtainFile(path) ? path : null, false));
    return found;
  }
}
