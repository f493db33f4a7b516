package dev.sitegate.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.demo.Machine;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Child;
import dev.sitegate.system.rig.Container;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is inside the jars, and that they work away from this checkout. */
class ArtifactsIT {
  static Stream<Path> jars() {
    return Stream.of(Built.dropIn(false), Built.dropIn(true), Built.AGENT);
  }

  private static Map<String, byte[]> contents(Path jar) throws IOException {
    Map<String, byte[]> contents = new TreeMap<>();
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(jar))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        contents.put(entry.getName(), in.readAllBytes());
      }
    }
    contents.keySet().removeIf(name -> name.endsWith("/"));
    return contents;
  }

  @ParameterizedTest
  @MethodSource("jars")
  void allBytecodeIsJava11OrLowerAndEveryLibraryIsHiddenAndCredited(Path jar) throws IOException {
    Map<String, byte[]> contents = contents(jar);

    assertThat(contents.entrySet())
        .filteredOn(file -> file.getKey().endsWith(".class"))
        .hasSizeGreaterThan(1000)
        .filteredOn(file -> ByteBuffer.wrap(file.getValue()).getShort(6) > 55)
        .extracting(Map.Entry::getKey)
        .isEmpty();
    assertThat(contents.keySet())
        .filteredOn(
            name ->
                !name.matches(
                    "dev/sitegate/.*|META-INF/(MANIFEST.MF|maven/.*|services/dev\\.sitegate\\..*|third-party/.*|sitegate-agent/.*)"))
        .isEmpty();
    String credits =
        contents.entrySet().stream()
            .filter(file -> file.getKey().contains("third-party/"))
            .map(file -> new String(file.getValue(), UTF_8))
            .collect(joining());
    assertThat(
            contents.keySet().stream()
                .filter(name -> name.contains("/shaded/"))
                .map(
                    name ->
                        name.replaceFirst(".*?/shaded/((google/)?[^/]+)/.*", "$1")
                            .replace('/', '.'))
                .distinct())
        .allSatisfy(library -> assertThat(credits).contains("dev.sitegate.shaded." + library));
    assertThat(credits)
        .contains("Apache License", "PostgreSQL Global Development Group", "QOS.ch", "Google Inc.");
  }

  @Test
  void theJavaxJarNamesNoJakartaEvenInAString() throws IOException {
    assertThat(contents(Built.dropIn(true)).entrySet())
        .filteredOn(
            file -> new String(file.getValue(), ISO_8859_1).matches("(?s).*jakarta[./]servlet.*"))
        .extracting(Map.Entry::getKey)
        .isEmpty();
  }

  @Test
  void aProjectOutsideTheCheckoutBuildsAgainstTheInstalledFilterAndGatesARequest(
      @TempDir Path outside) throws Exception {
    String version = System.getProperty("project.version");
    Path repository = install(outside.resolve("repository"), version);
    Path project = outside.resolve("project");
    Built.copy(Built.TARGET.resolve("test-classes/outside"), project);

    Child maven =
        new Child(
            project,
            Built.maven(
                "--offline",
                "--legacy-local-repository",
                "-Dmaven.repo.local=" + repository,
                "-Dsitegate.version=" + version,
                "package"));

    assertThat(maven.status()).as(maven.output()).isZero();
    Files.copy(
        project.resolve("target/outside.war"),
        Files.createDirectories(outside.resolve("webapps")).resolve("ROOT.war"));
    try (Container.Running tomcat = Container.TOMCAT_10.start(outside, Machine.java())) {
      assertThat(tomcat.http().get("/acme/shop/").body()).isEqualTo("acme shows 20");
      assertThat(tomcat.http().get("/acme/SHOP/").status()).isEqualTo(404);
    }
    assertThat(contents(Built.ROOT.resolve("filter/target/sitegate-filter-sources.jar")))
        .containsKey("dev/sitegate/Sitegate.java");
  }

  @Test
  void theJavadocHasAPageForEachSupportedTypeAndForNoOther() throws IOException {
    List<String> supported =
        Pattern.compile("(?:class|interface|enum) ([\\w.$]+)")
            .matcher(Files.readString(Built.ROOT.resolve("filter/src/test/resources/api.txt")))
            .results()
            .map(type -> type.group(1).replace('.', '/').replace('$', '.') + ".html")
            .toList();

    assertThat(contents(Built.ROOT.resolve("filter/target/sitegate-filter-javadoc.jar")).keySet())
        .filteredOn(name -> name.matches("dev/sitegate/([a-z]+/)?[A-Z][^/]*"))
        .contains("dev/sitegate/Sitegate.html")
        .containsExactlyInAnyOrderElementsOf(supported);
  }

  /** A repository as "mvn install" would leave it, which borrows all else from the real one. */
  private static Path install(Path repository, String version) throws IOException {
    Path real = Path.of(System.getProperty("maven.repository"));
    Files.createDirectories(repository);
    for (Path group : Built.filesIn(real)) {
      if (!group.endsWith("dev")) {
        Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
      }
    }
    for (String[] file :
        new String[][] {
          {"pom.xml", "sitegate", ".pom"},
          {"filter/pom.xml", "sitegate-filter", ".pom"},
          {"filter/target/sitegate-filter.jar", "sitegate-filter", ".jar"}
        }) {
      Files.copy(
          Built.ROOT.resolve(file[0]),
          Files.createDirectories(repository.resolve("dev/sitegate/" + file[1] + "/" + version))
              .resolve(file[1] + "-" + version + file[2]));
    }
    return repository;
  }

  @Test
  void theDocsListExactlyTheContainersThatAreTested() throws IOException {
    assertThat(
            Pattern.compile("(?m)^\\| ([^|]+) \\| `sitegate-filter(-javax)?-all.jar` \\|")
                .matcher(Files.readString(Built.ROOT.resolve("docs/filter.md")))
                .results()
                .map(row -> row.group(1) + " " + (row.group(2) != null)))
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(Container.values())
                .map(container -> container.label + " " + container.javax)
                .toList());
  }
}
