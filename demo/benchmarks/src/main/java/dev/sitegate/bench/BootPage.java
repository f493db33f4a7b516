package dev.sitegate.bench;

import static java.util.stream.Collectors.joining;

import dev.sitegate.demo.Machine;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Thymeleaf page in Boot: mounted by the starter, with a site's own fragment, and without it. */
final class BootPage {
  private static final String PATH = "/site1/app1/products";
  private static final String STARTER_CONFIGURATIONS =
      "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports";

  /**
   * What the demo's Boot application has beyond a page. It would only make our share look small.
   */
  private static final Pattern UNWANTED =
      Pattern.compile("security|actuator|spring-jdbc|spring-tx|micrometer-(core|jakarta)");

  private BootPage() {}

  static void measure(Lab lab) throws Exception {
    lab.store("boot", 100).close();
    List<Path> jars = libraries(lab);
    Map<String, String> without =
        Map.of(
            "server.servlet.context-path",
            "/site1/app1",
            "spring.autoconfigure.exclude",
            starterConfigurations(jars));
    Map<String, String> with = lab.keys("boot");
    with.putAll(Map.of("sitegate.apps", "app1", "sitegate.mount", "app"));
    List<String> words =
        new ArrayList<>(
            List.of(
                Machine.java(),
                "-Xms512m",
                "-Xmx512m",
                "-XX:+AlwaysPreTouch",
                "-cp",
                Stream.concat(Stream.of(Lab.jarOf(BootPage.class)), jars.stream())
                    .map(Path::toString)
                    .collect(joining(File.pathSeparator)),
                "dev.sitegate.bench.programs.PageApplication"));
    List<Integer> ports = new ArrayList<>();
    for (Map<String, String> keys : List.of(without, without, with)) {
      ports.add(Machine.freePort(0));
      words.add(configuration(lab, keys, ports.get(ports.size() - 1)).toString());
    }
    Path log = lab.folder.resolve("boot.log");
    Process boot = Machine.command(words).redirectOutput(log.toFile()).start();
    try {
      while (!Machine.accepts(ports.get(2))) {
        Lab.check(!boot.waitFor(100, TimeUnit.MILLISECONDS), Files.readString(log));
      }
      compare(lab, ports);
    } finally {
      Machine.stop(boot.toHandle());
    }
  }

  private static void compare(Lab lab, List<Integer> ports) throws Exception {
    try (Load plain = new Load(ports.get(0));
        Load again = new Load(ports.get(1));
        Load gated = new Load(ports.get(2))) {
      Turns turns =
          new Turns()
              .add("plain", plain.of(PATH, "For all sites"))
              .add("again", again.of(PATH, "For all sites"))
              .add("gated", gated.of(PATH, "For this site"))
              .warmUp(lab.rounds(300, 600))
              .take(lab.rounds(160, 800));
      Throughput.report(lab, "boot_vs_bare", 0.95, turns, "gated");
    }
  }

  private static Path configuration(Lab lab, Map<String, String> keys, int port)
      throws IOException {
    Map<String, Object> all = new HashMap<>(keys);
    all.putAll(
        Map.of(
            "server.port",
            port,
            "server.address",
            Machine.LOOPBACK,
            "server.tomcat.max-keep-alive-requests",
            -1));
    return Files.writeString(lab.folder.resolve(port + ".properties"), Machine.properties(all));
  }

  private static List<Path> libraries(Lab lab) throws IOException {
    Path folder = Files.createDirectory(lab.folder.resolve("boot"));
    List<Path> jars = new ArrayList<>();
    try (FileSystem board =
            FileSystems.newFileSystem(lab.root.resolve("demo/samples/boot/target/board.jar"));
        Stream<Path> packed = Files.list(board.getPath("BOOT-INF/lib"))) {
      for (Path jar : packed.toList()) {
        if (!UNWANTED.matcher(jar.toString()).find()) {
          jars.add(Files.copy(jar, folder.resolve(jar.getFileName().toString())));
        }
      }
    }
    return jars;
  }

  private static String starterConfigurations(List<Path> jars) throws IOException {
    Path starter =
        jars.stream()
            .filter(jar -> jar.getFileName().toString().startsWith("sitegate-spring"))
            .findFirst()
            .orElseThrow();
    try (FileSystem jar = FileSystems.newFileSystem(starter)) {
      return String.join(",", Files.readAllLines(jar.getPath(STARTER_CONFIGURATIONS)));
    }
  }
}
