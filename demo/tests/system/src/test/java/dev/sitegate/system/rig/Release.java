package dev.sitegate.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A released version: what it stored, and its own jars, built from the project's history. */
public record Release(String version, String commit) {
  public static final Release FIRST = new Release("0.1.0", "c98690c");
  public static final Release SECOND = new Release("0.2.0", "3900db1");

  /** A file that this release wrote. */
  public Path stored(String name) {
    return Built.TARGET.resolve("test-classes/stored").resolve(version).resolve(name);
  }

  public String read(String name) throws IOException {
    return Files.readString(stored(name));
  }

  public Path dropIn() throws IOException {
    return built("filter/target/sitegate-filter-all.jar", "filter");
  }

  public Path agent() throws IOException {
    return built("agent/target/sitegate-agent.jar", "filter,agent");
  }

  /** Building takes a clone with its history, and is done once. */
  private Path built(String name, String projects) throws IOException {
    Path folder = Built.TARGET.resolve("release-" + version);
    Path jar = folder.resolve(name);
    if (!Files.exists(jar)) {
      Path archive = Files.createDirectories(folder).resolve("source.tar");
      Child export =
          new Child(
              folder,
              List.of(
                  Built.program("git").toString(),
                  "-C",
                  Built.ROOT.toString(),
                  "archive",
                  "-o",
                  archive.toString(),
                  commit));
      Built.require(
          Optional.of(archive).filter(unused -> export.status() == 0),
          "the commit " + commit + " is not in this checkout; clone it with its history");
      run(folder, List.of("tar", "-xf", archive.toString()));
      run(
          folder,
          Built.maven(
              "-Dmaven.repo.local=" + System.getProperty("maven.repository"),
              "-Dquick",
              "-Dmaven.test.skip",
              "--projects",
              projects,
              "package"));
    }
    return jar;
  }

  private static void run(Path folder, List<String> command) throws IOException {
    Child child = new Child(folder, command);
    assertThat(child.status()).as(child::output).isZero();
  }
}
