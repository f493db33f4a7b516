package dev.sitegate.servlet;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.PathPattern;
import dev.sitegate.live.Node;
import dev.sitegate.live.View;
import dev.sitegate.overrides.SiteFolders;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.template.TemplateFilterOrder;
import dev.sitegate.servlet.webapp.FilterMapping;
import dev.sitegate.servlet.webapp.WebappStructure;
import dev.sitegate.text.Text;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Finds the slips in a webapp's set-up that would otherwise show only as a wrong page. */
final class SetUpCheck {
  private final ServletContext context;
  private final WebappStructure declared;
  private final List<String> warnings = new ArrayList<>();

  private SetUpCheck(ServletContext context, WebappStructure declared) {
    this.context = context;
    this.declared = declared;
  }

  /** They are no errors, since a narrower mapping can be meant. */
  static List<String> warnings(
      FilterConfig gate, WebappStructure declared, GateOptions options, Node node) {
    List<String> apps = node.replica().declarations().apps();
    SetUpCheck check = new SetUpCheck(gate.getServletContext(), declared);

    if (!options.mount().remaps()) {
      check.mapping(gate.getFilterName(), false, "gated");
    }
    check.templates(options.baseTemplate());
    for (PathPattern pattern :
        options.routes().idleExemptions(Dispatch.contextPath(check.context), apps)) {
      check.warnings.add(
          ConfigKey.EXEMPT
              + ": "
              + pattern
              + " matches no path of this webapp; patterns cover the whole path, so begin it with"
              + " {context}");
    }
    return check.warnings;
  }

  /** For a webapp whose context path names its site, which may be added later. */
  static List<String> ofOwnSite(String site, View view) {
    return !view.isLoaded() || view.find(site, 0) != null
        ? List.of()
        : List.of(
            ConfigKey.ROUTES
                + " takes the site from the context path, but there is no site "
                + Text.quote(site)
                + "; if the site comes after that path, begin the routes with {context}");
  }

  private void templates(String base) {
    List<String> filters =
        context.getFilterRegistrations().values().stream()
            .filter(filter -> SiteTemplateFilter.class.getName().equals(filter.getClassName()))
            .map(FilterRegistration::getName)
            .collect(toList());
    filters.forEach(name -> mapping(name, true, "given the sites' own files"));
    boolean hasFiles = !filesIn(SiteFolders.SITES + "/").isEmpty();
    if (hasFiles) {
      warnings.addAll(new TemplateFilterOrder(declared, false).doubts());
    }
    if (hasFiles && filters.isEmpty()) {
      warnings.add(
          "The files in "
              + SiteFolders.SITES
              + " are not served until SiteTemplateFilter is declared, after all other filters");
    }
    if (!base.isEmpty() && !filesIn(base.substring(0, base.lastIndexOf('/') + 1)).contains(base)) {
      warnings.add(ConfigKey.BASE_TEMPLATE + ": the webapp has no file " + Text.quote(base));
    }
  }

  private Set<String> filesIn(String folder) {
    return requireNonNullElse(context.getResourcePaths(folder), Set.of());
  }

  /** A mapping that is made in code is trusted to have all dispatchers. */
  private void mapping(String filter, boolean mayBeByServlet, String effect) {
    List<FilterMapping> mappings = declared.filters.where(mapping -> mapping.filter.equals(filter));
    Set<String> missing = new TreeSet<>();
    Arrays.stream(DispatcherType.values()).forEach(type -> missing.add(type.name()));
    missing.removeIf(type -> mappings.stream().anyMatch(mapping -> mapping.mayRunOn(type)));
    String what = "The filter " + Text.quote(filter);
    if (mappings.stream()
        .noneMatch(mapping -> mapping.coversAllPaths() && (mayBeByServlet || !mapping.byServlet))) {
      warnings.add(what + " is not mapped on /*, so some paths are not " + effect);
    }
    if (!mappings.isEmpty() && !missing.isEmpty()) {
      warnings.add(
          what
              + " lacks a <dispatcher> for "
              + String.join(", ", missing)
              + " in its mapping, so those dispatches are not "
              + effect);
    }
  }
}
