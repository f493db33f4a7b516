package dev.sitegate.system.mount;

import static java.util.stream.Collectors.joining;

import dev.sitegate.admin.testing.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The sites that the tests of real applications mount them for. */
final class ThreeSites {
  private ThreeSites() {}

  /** A store in which acme and globex have each of the apps, and initech has them curtained. */
  static String store(Rig rig, List<String> apps) {
    Function<String, String> all =
        status ->
            apps.stream()
                .map(app -> "\"%s\": {\"status\": \"%s\"}".formatted(app, status))
                .collect(joining(", ", "{\"apps\": {", "}}"));
    return "file:"
        + rig.write(
            "sites.json",
            "{\"format\": 1, \"sites\": {\"acme\": %s, \"globex\": %<s, \"initech\": %s}}"
                .formatted(all.apply("enabled"), all.apply("curtained")));
  }

  /** Gives acme a file of the webapp's, with its text changed. {@code to} is acme's folder. */
  static void override(Path webapp, String file, Path to, UnaryOperator<String> change)
      throws IOException {
    Files.createDirectories(to.resolve(file).getParent());
    Files.writeString(to.resolve(file), change.apply(Files.readString(webapp.resolve(file))));
  }
}
