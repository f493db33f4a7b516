package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.isPrivate;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.namedOneOf;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;
import static net.bytebuddy.matcher.ElementMatchers.takesNoArguments;

import dev.sitegate.agent.hook.Hooks;
import java.io.File;
import java.nio.file.Path;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import org.jspecify.annotations.Nullable;

/**
 * Advice that leads a site's relative paths, temporary files and child processes into its own
 * folder. It lies at the last places in Java that a path passes on its way to the operating system,
 * which would resolve it against the JVM's one working folder. An absolute path costs a single
 * test.
 */
final class HomeAdvice {
  private static final String FILE = "java.io.File";
  private static final String PATH = "sun.nio.fs.UnixPath";

  private HomeAdvice() {}

  static Stream<Advised> all() {
    return Stream.of(
        new Advised(
            FILE,
            namedOneOf(
                    "getAbsolutePath",
                    "getCanonicalPath",
                    "exists",
                    "isDirectory",
                    "isFile",
                    "isHidden",
                    "canRead",
                    "canWrite",
                    "canExecute",
                    "lastModified",
                    "length",
                    "createNewFile",
                    "delete",
                    "deleteOnExit",
                    "mkdir",
                    "renameTo",
                    "setLastModified",
                    "setReadOnly",
                    "setReadable",
                    "setWritable",
                    "setExecutable",
                    "getTotalSpace",
                    "getFreeSpace",
                    "getUsableSpace")
                .or(namedOneOf("list", "normalizedList").and(takesNoArguments())),
            OwnFile.class),
        new Advised(FILE, named("renameTo"), OtherFile.class),
        new Advised(FILE, named("createTempFile").and(takesArguments(3)), TemporaryFile.class),
        new Advised("java.io.FileInputStream", named("open"), Name.class),
        new Advised("java.io.FileOutputStream", named("open"), Name.class),
        new Advised("java.io.RandomAccessFile", named("open"), Name.class),
        new Advised(PATH, namedOneOf("getByteArrayForSysCalls", "toAbsolutePath"), OwnPath.class),
        new Advised("java.nio.file.TempFileHelper", named("create"), TemporaryPath.class),
        new Advised("java.lang.ProcessBuilder", named("start").and(isPrivate()), Started.class),
        new Advised("java.util.prefs.Preferences", "userRoot", Stored.class).ifClassPresent());
  }

  /** The method goes on with the resolved file in place of its own. */
  static final class OwnFile {
    @Advice.OnMethodEnter
    static void enter(
        @Advice.This(readOnly = false, typing = Assigner.Typing.DYNAMIC) Object file,
        @Advice.FieldValue("path") String path) {
      if (!path.startsWith("/")) {
        file = Hooks.resolve(file);
      }
    }
  }

  static final class OtherFile {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(value = 0, readOnly = false) @Nullable File file) {
      if (file != null && !file.isAbsolute()) {
        file = (File) Hooks.resolve(file);
      }
    }
  }

  static final class Name {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(value = 0, readOnly = false) @Nullable String name) {
      if (name != null && !name.startsWith("/")) {
        name = (String) Hooks.resolve(name);
      }
    }
  }

  static final class OwnPath {
    @Advice.OnMethodEnter
    static void enter(
        @Advice.This(readOnly = false, typing = Assigner.Typing.DYNAMIC) @Nullable Path path) {
      if (path != null && !path.isAbsolute()) {
        path = (Path) Hooks.resolve(path);
      }
    }
  }

  static final class TemporaryFile {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(value = 2, readOnly = false) @Nullable File folder) {
      Path own = folder != null ? null : Hooks.temporaryFolder();
      if (own != null) {
        folder = own.toFile();
      }
    }
  }

  static final class TemporaryPath {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(value = 0, readOnly = false) @Nullable Path folder) {
      if (folder == null) {
        folder = Hooks.temporaryFolder();
      }
    }
  }

  static final class Started {
    @Advice.OnMethodEnter
    static void enter(@Advice.This(readOnly = false) ProcessBuilder builder) {
      builder = Hooks.process(builder);
    }
  }

  static final class Stored {
    @Advice.OnMethodEnter
    static void enter() {
      Hooks.openingPreferences();
    }
  }
}
