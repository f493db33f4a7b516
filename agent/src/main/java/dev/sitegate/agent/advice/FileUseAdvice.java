package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.namedOneOf;
import static net.bytebuddy.matcher.ElementMatchers.takesArgument;
import static net.bytebuddy.matcher.ElementMatchers.takesNoArguments;

import dev.sitegate.agent.hook.Hooks;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;

/** Advice for the places where the JDK is about to read, write, list or make a file. */
final class FileUseAdvice {
  private static final String FILE = "java.io.File";
  private static final String FILES = "java.nio.file.Files";

  private FileUseAdvice() {}

  static Stream<Advised> all() {
    return Stream.of(
        new Advised("java.io.FileInputStream", named("open"), Read.class),
        new Advised("java.io.FileOutputStream", named("open"), Written.class),
        new Advised("java.io.RandomAccessFile", named("open"), Opened.class),
        new Advised(
            FILE, namedOneOf("list", "normalizedList").and(takesNoArguments()), Listed.class),
        new Advised(FILE, "mkdir", Made.class),
        new Advised(FILE, "createNewFile", Created.class),
        new Advised(FILE, named("renameTo"), Written.class),
        new Advised(FILES, named("newInputStream"), Read.class),
        new Advised(FILES, named("newOutputStream"), Written.class),
        new Advised(FILES, named("newByteChannel").and(takesArgument(1, Set.class)), Channel.class),
        new Advised(
            FILES,
            namedOneOf("copy", "move")
                .and(takesArgument(0, Path.class))
                .and(takesArgument(1, Path.class)),
            Copied.class),
        new Advised(FILES, named("newDirectoryStream"), PathListed.class),
        new Advised(FILES, named("createDirectory"), PathMade.class),
        new Advised(
            "java.nio.channels.FileChannel",
            named("open").and(takesArgument(1, Set.class)),
            Channel.class),
        new Advised(
            "java.nio.channels.AsynchronousFileChannel",
            named("open").and(takesArgument(1, Set.class)),
            Channel.class));
  }

  static final class Read {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(0) Object file) {
      Hooks.readingFile(file);
    }
  }

  static final class Written {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(0) Object file) {
      Hooks.writingFile(file);
    }
  }

  /** The mode is a set of flags, of which the lowest says that it is only read. */
  static final class Opened {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(0) Object file, @Advice.Argument(1) int mode) {
      if ((mode & 1) != 0) {
        Hooks.readingFile(file);
      } else {
        Hooks.writingFile(file);
      }
    }
  }

  static final class Channel {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(0) Object file, @Advice.Argument(1) Set<?> options) {
      if (options.contains(StandardOpenOption.WRITE)
          || options.contains(StandardOpenOption.APPEND)) {
        Hooks.writingFile(file);
      } else {
        Hooks.readingFile(file);
      }
    }
  }

  static final class Copied {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(0) Object from, @Advice.Argument(1) Object to) {
      Hooks.readingFile(from);
      Hooks.writingFile(to);
    }
  }

  static final class Listed {
    @Advice.OnMethodEnter
    static void enter(@Advice.This Object folder) {
      Hooks.listingFolder(folder);
    }
  }

  static final class Made {
    @Advice.OnMethodEnter
    static void enter(@Advice.This Object folder) {
      Hooks.makingFolder(folder);
    }
  }

  static final class Created {
    @Advice.OnMethodEnter
    static void enter(@Advice.This Object file) {
      Hooks.writingFile(file);
    }
  }

  static final class PathListed {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(0) Object folder) {
      Hooks.listingFolder(folder);
    }
  }

  static final class PathMade {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(0) Object folder) {
      Hooks.makingFolder(folder);
    }
  }
}
