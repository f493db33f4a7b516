package dev.sitegate.servlet.webapp;

import static java.util.stream.Collectors.toUnmodifiableList;

import dev.sitegate.overrides.OverrideSearch;
import jakarta.servlet.ServletContext;
import java.util.List;

/** A webapp's descriptors, servlets, filters and welcome files, read once as it starts. */
public final class WebappStructure {
  public final Descriptors descriptors;
  public final ServletMappings servlets;
  public final FilterMappings filters;
  public final List<String> welcomeFiles;

  public WebappStructure(ServletContext context) {
    this.descriptors = new Descriptors(context);
    this.servlets = new ServletMappings(context);
    this.filters = new FilterMappings(context, descriptors);
    List<String> declared =
        descriptors.named("welcome-file-list").stream()
            .flatMap(list -> list.texts("welcome-file").stream())
            .map(name -> name.startsWith("/") ? name.substring(1) : name)
            .filter(name -> !name.isEmpty())
            .collect(toUnmodifiableList());
    this.welcomeFiles = declared.isEmpty() ? OverrideSearch.USUAL_WELCOME_FILES : declared;
  }
}
