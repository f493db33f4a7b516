package dev.sitegate.admin.explain;

import dev.sitegate.admin.explain.Explanation.ServedFile;
import dev.sitegate.admin.explain.Explanation.Source;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Site;
import dev.sitegate.model.StatusInForce;
import dev.sitegate.overrides.CurtainSearch;
import dev.sitegate.overrides.OverrideSearch;
import dev.sitegate.overrides.OverrideSearch.Candidate;
import dev.sitegate.overrides.SiteFolders;
import java.util.List;

/** Says which file a site is served, from what the node's {@link OverrideSearch} finds. */
final class FileWords {
  private final LiveNodes.Webapp report;
  private final OverrideSearch search;
  private final String site;

  FileWords(LiveNodes.Webapp report, OverrideSearch search, String site) {
    this.report = report;
    this.search = search;
    this.site = site;
  }

  ServedFile at(String path) {
    List<Candidate> found = search.at(path);
    // The starter leaves these to Spring, which gets the request only if the filter has no file.
    String ofSpring = "classpath:/sites/" + site + "/static" + path;
    if (!found.isEmpty() && report.lacksTemplateFilter()) {
      return new ServedFile(
          Source.APPLICATION,
          path,
          "the application handles "
              + path
              + ", since web.xml lacks the SiteTemplateFilter that would serve the site's own");
    } else if (!found.isEmpty()) {
      return describe(found.get(0));
    }
    return report.files().contains(ofSpring)
        ? inFolder(ofSpring)
        : unlessUnreported(
            Source.APPLICATION, path, "no override, so the application handles " + path);
  }

  /** In a context that the agent runs for this site alone, whose files the node does not report. */
  ServedFile inOwnCopy(String path) {
    return search.at(path).stream()
        .filter(file -> file.stored != null)
        .findFirst()
        .map(this::describe)
        .orElse(
            new ServedFile(
                Source.APPLICATION,
                path,
                path
                    + " in the site's copy of the WAR, over which its folder in"
                    + " sitegate.templates.dir lies"));
  }

  ServedFile curtain(CurtainSearch.Choice choice) {
    if (choice.isFeaturesOwn) {
      return new ServedFile(Source.BUILT_IN, "", "the built-in curtain, in the feature's design");
    }
    return choice.page == null
        ? unlessUnreported(Source.BUILT_IN, "", "the built-in curtain")
        : describe(choice.page);
  }

  CurtainSearch curtains(String app, StatusInForce inForce) {
    return search.curtain(app, inForce);
  }

  private ServedFile describe(Candidate file) {
    if (file.stored != null) {
      Owner owner = file.stored.owner;
      return new ServedFile(
          owner instanceof Site ? Source.SITE : Source.GROUP,
          file.path,
          file.path + ", stored for " + owner.scope());
    }
    return file.path.startsWith(SiteFolders.SITES + "/")
        ? inFolder(file.path)
        : unlessUnreported(Source.APPLICATION, file.path, "the application's own " + file.path);
  }

  private static ServedFile inFolder(String path) {
    return new ServedFile(Source.FOLDER, path, path + ", in the site's folder");
  }

  private ServedFile unlessUnreported(Source source, String path, String description) {
    return report.hasMoreFiles()
        ? new ServedFile(
            Source.UNKNOWN,
            path,
            description + ", unless " + SiteFolders.SITES + "/" + site + " has a version of it")
        : new ServedFile(source, path, description);
  }
}
