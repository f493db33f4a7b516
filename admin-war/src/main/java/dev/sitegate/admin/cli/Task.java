package dev.sitegate.admin.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.resource.ResultResource;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Result;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.config.ConfigSource;
import dev.sitegate.input.Limits;
import dev.sitegate.json.Json;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * What every command has: the services, its input, and ways to print for people and for scripts.
 */
abstract class Task implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;
  private @Nullable Services services;

  /** The exit status, for a command that has printed its result and yet fails. */
  int status;

  abstract void run() throws IOException, GeneralSecurityException, InterruptedException;

  @Override
  public final Integer call() throws IOException, GeneralSecurityException, InterruptedException {
    try {
      run();
      return status;
    } finally {
      if (services != null) {
        services.close();
      }
    }
  }

  private CommandLine line() {
    return requireNonNull(spec).commandLine();
  }

  private Main main() {
    return (Main) requireNonNull(spec).root().userObject();
  }

  Config config() {
    Path file = main().config;
    Config config =
        Config.load(
            ConfigSource.of(
                "the option --config",
                file == null ? Map.of() : Map.of(ConfigKey.CONFIG.toString(), file.toString())));
    if (file != null) {
      // Whoever names staging's file does not mean the production store that their shell has set.
      List.of(ConfigKey.CONFIG, ConfigKey.STORE, ConfigKey.NAMESPACE).forEach(config::refuseRivals);
    }
    return config;
  }

  Services services() {
    if (services == null) {
      Config config = config();
      if (!config.has(ConfigKey.STORE)) {
        throw new ConfigException(
            ConfigKey.STORE
                + " is not set; give --config FILE, or set SITEGATE_STORE to"
                + " jdbc:postgresql://HOST/DATABASE or file:PATH");
      }
      services = new Services(config, Clock.systemUTC());
    }
    return services;
  }

  Actor actor() {
    return new Actor("cli:" + System.getProperty("user.name"), Grant.EVERYTHING);
  }

  CommandLine.ParameterException wrongUsage(String message) {
    return new CommandLine.ParameterException(line(), message);
  }

  InputStream in() {
    return main().in;
  }

  /** All of standard input, less the one line break that a shell adds. */
  String readInput() throws IOException {
    byte[] bytes = in().readNBytes(Limits.BODY_BYTES + 1);
    if (bytes.length > Limits.BODY_BYTES) {
      throw new IOException("Standard input is longer than the limit of 64 KiB for a value");
    }
    try {
      return TextFiles.decode(bytes).replaceFirst("\\r?\\n\\z", "");
    } catch (CharacterCodingException e) {
      throw new IOException("Standard input is not valid UTF-8", e);
    }
  }

  PrintWriter out() {
    return line().getOut();
  }

  void printBytes(byte[] content) throws IOException {
    main().bytes.write(content);
    main().bytes.flush();
  }

  /** Prints the JSON under {@code --json}, and otherwise the lines. */
  void print(Object json, List<String> lines) {
    if (main().json) {
      try {
        Json.writeIndented(json, out());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    } else {
      // In one piece, since the writer flushes at the end of each line.
      out().print(lines.stream().map(line -> line + System.lineSeparator()).collect(joining()));
      out().flush();
    }
  }

  /** Tells of something beside the result, on standard error. */
  void warn(String sentence) {
    line().getErr().println(sentence);
  }

  /** Adds a line to what has been printed. It stays out of the JSON that a script reads. */
  void tell(String line) {
    (main().json ? line().getErr() : out()).println(line);
  }

  private record Said(@Nullable String key, String message) {}

  /** Says what was done. */
  void say(String sentence) {
    print(new Said(null, sentence), List.of(sentence));
  }

  /** Says what was done, and gives scripts the id of the key that it was done with. */
  void sayOfKey(String key, String sentence) {
    print(new Said(key, sentence), List.of(sentence));
  }

  /** Prints the table, or under {@code --json} its rows with all their members. */
  void print(TextTable<?> table) {
    print(table.rows(), table.lines());
  }

  /** Prints what a change did: all of it for a dry run, and otherwise the beginning. */
  void report(Result result) {
    int most = result.dryRun() ? Integer.MAX_VALUE : 20;
    if (main().json) {
      print(ResultResource.of(result, Integer.MAX_VALUE), List.of());
      return;
    }
    result.described().limit(most).forEach(out()::println);
    if (result.changes().size() > most) {
      out().println("...");
    }
    result.notes().forEach(note -> out().println("Note: " + note));
    int pairs = result.pairsAffected();
    if (pairs > 1) {
      out()
          .println(
              "Note: this "
                  + (result.dryRun() ? "would change" : "changes")
                  + " the status in force for "
                  + pairs
                  + " pairs of site and app");
    }
    if (result.changes().stream().anyMatch(change -> change.key().kind().isOfGroup())) {
      out().println("Note: this reaches " + Text.count(result.sitesReached(), "site"));
    }
    String count = Text.count(result.changes().size(), "change");
    out()
        .println(
            result.changes().isEmpty()
                ? "Nothing to change."
                : result.dryRun()
                    ? "Dry run: " + count + " would be made."
                    : (!services().store.hasDatabase() ? "Done" : "Revision " + result.revision())
                        + ": "
                        + count
                        + ".");
  }
}
