package dev.sitegate.admin.feature;

import dev.sitegate.gate.Paths;
import dev.sitegate.model.FeatureDefinition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Tells the author of a feature where it would close less than it seems to. */
final class PathNotes {
  private PathNotes() {}

  /** {@code offered} are the paths that nodes have found in the app. */
  static List<String> of(String app, FeatureDefinition definition, List<String> offered) {
    List<String> notes = new ArrayList<>();
    for (String path : definition.paths()) {
      String folder = path.replaceFirst("/\\*?$", "");
      if (Paths.isWithin(path, "/" + app)
          && offered.stream().noneMatch(own -> Paths.isWithin(own, "/" + app))) {
        notes.add(path + " begins with the app's name, but a feature's paths start below that");
      } else if ((path.endsWith("/*") || offered.contains(folder + "/**"))
          && !definition.paths().contains(folder + "/**")) {
        notes.add(path + " leaves deeper paths open; " + folder + "/** takes those too");
      }
    }
    if (!definition.methods().contains("POST")
        && !Collections.disjoint(definition.methods(), List.of("PUT", "PATCH", "DELETE"))) {
      notes.add(
          "Some frameworks take a POST with _method in its body for another method. To close that"
              + " way too, add POST");
    }
    return notes;
  }
}
