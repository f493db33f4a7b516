package dev.sitegate.system.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Assumptions;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/** What the build has made, and what the machine offers. */
public final class Built {
  public static final Path ROOT = Path.of("../../..").toAbsolutePath().normalize();
  public static final Path TARGET = Path.of("target").toAbsolutePath();
  public static final Path AGENT = ROOT.resolve("agent/target/sitegate-agent.jar");
  public static final Path ADMIN = ROOT.resolve("admin-war/target/sitegate-admin.war");

  private Built() {}

  public static Path dropIn(boolean javax) {
    return ROOT.resolve("filter/target/sitegate-filter" + (javax ? "-javax" : "") + "-all.jar");
  }

  public static List<Path> filesIn(Path folder) {
    return Arrays.stream(folder.toFile().listFiles()).map(File::toPath).sorted().toList();
  }

  /** The jars on the tests' own class path whose names match. */
  public static List<Path> jars(String pattern) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(jar -> jar.getFileName().toString().matches(pattern))
        .toList();
  }

  /** A program on PATH, by any of its names. Without it the test skips, but never in CI. */
  public static Path program(String... names) {
    return require(
        Arrays.stream(
                (System.getenv("PATH") + File.pathSeparator + "/usr/sbin")
                    .split(File.pathSeparator))
            .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst(),
        names[0] + " is not on PATH");
  }

  /**
   * The java of a JDK: this one, the one that JAVA17_HOME or the like names, or one in
   * /usr/lib/jvm.
   */
  public static String java(int version) {
    Stream<Path> installed =
        Files.isDirectory(Path.of("/usr/lib/jvm"))
            ? filesIn(Path.of("/usr/lib/jvm")).stream()
            : Stream.empty();
    Stream<Path> homes =
        Stream.concat(
            Stream.of(System.getProperty("java.home"), System.getenv("JAVA" + version + "_HOME"))
                .filter(Objects::nonNull)
                .map(Path::of),
            installed);
    return require(
            homes.filter(home -> isVersion(home, version)).findFirst(),
            "no JDK " + version + " is installed; name one in JAVA" + version + "_HOME")
        .resolve("bin/java")
        .toString();
  }

  private static boolean isVersion(Path home, int version) {
    try {
      return Files.readString(home.resolve("release")).contains("JAVA_VERSION=\"" + version);
    } catch (IOException notAJdk) {
      return false;
    }
  }

  /** Maven, with these arguments, as the build that runs the tests has it. */
  public static List<String> maven(String... arguments) {
    return Stream.concat(
            Stream.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(), "--batch-mode"),
            Arrays.stream(arguments))
        .toList();
  }

  static <T> T require(Optional<T> found, String otherwise) {
    if (found.isEmpty()) {
      assertThat(System.getenv("CI")).as("CI may skip no test, but " + otherwise).isNull();
      // Past the test runner, which keeps a test's own output in a file.
      new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8)
          .println("SKIPPED: " + otherwise);
    }
    return found.orElseGet(() -> Assumptions.abort(otherwise));
  }

  public static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.createDirectories(to.resolve(from.relativize(file).toString()).getParent());
        Files.copy(
            file, to.resolve(from.relativize(file).toString()), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
  }

  /** Packs a folder into a jar or a WAR. */
  public static Path pack(Path folder, Path archive) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(archive));
        Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        out.putNextEntry(
            new ZipEntry(folder.relativize(file).toString().replace(File.separatorChar, '/')));
        Files.copy(file, out);
      }
    }
    return archive;
  }

  /** Copies test classes by the beginning of their path, rewritten for javax.servlet if asked. */
  public static void copyClasses(String prefix, Path to, boolean javax) throws IOException {
    Path classes = TARGET.resolve("test-classes");
    try (Stream<Path> files = Files.walk(classes)) {
      for (Path file :
          files
              .filter(
                  path ->
                      Files.isRegularFile(path)
                          && classes
                              .relativize(path)
                              .toString()
                              .replace(File.separatorChar, '/')
                              .startsWith("dev/sitegate/system/" + prefix))
              .toList()) {
        ClassWriter out = new ClassWriter(0);
        new ClassReader(Files.readAllBytes(file))
            .accept(
                new ClassRemapper(
                    out,
                    new Remapper(Opcodes.ASM9) {
                      @Override
                      public String map(String name) {
                        return javax ? name.replaceFirst("^jakarta/", "javax/") : name;
                      }
                    }),
                0);
        Files.createDirectories(to.resolve(classes.relativize(file)).getParent());
        Files.write(to.resolve(classes.relativize(file)), out.toByteArray());
      }
    }
  }
}
