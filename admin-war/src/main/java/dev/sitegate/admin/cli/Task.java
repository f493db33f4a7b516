package dev.sitegate.admin.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sitegate.admin.service.Actor;
import dev.sitegate.admin.service.Grant;
import dev.sitegate.admin.service.Result;
import dev.sitegate.admin.service.Services;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.config.ConfigSource;
import dev.sitegate.text.Json;
import dev.sitegate.text.Limits;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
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

  /** Prints the JSON under {@code --json}, and otherwise the lines. */
  void print(Object json, List<String> lines) {
    if (main().json) {
      out().print(Json.writeIndented(json));
    } else {
      lines.forEach(out()::println);
    }
  }

  /** Tells of something beside the result, on standard error. */
  void warn(String sentence) {
    line().getErr().println(sentence);
  }

  /** Says what was done. */
  void say(String sentence) {
    print(Json.object("message", sentence), List.of(sentence));
  }

  /** Says what was done, and gives scripts one fact of it by name. */
  void say(String name, Object value, String sentence) {
    print(Json.object(name, value, "message", sentence), List.of(sentence));
  }

  /** Prints a list of JSON objects, or for people a table of some of their members. */
  void table(List<Map<String, Object>> rows, String... columns) {
    List<List<String>> cells = new ArrayList<>();
    cells.add(Arrays.stream(columns).map(column -> column.toUpperCase(Locale.ROOT)).toList());
    rows.forEach(
        row -> cells.add(Arrays.stream(columns).map(column -> cell(row.get(column))).toList()));
    String format =
        IntStream.range(0, columns.length)
            .mapToObj(
                i ->
                    "%-"
                        + cells.stream().mapToInt(row -> row.get(i).length()).max().orElseThrow()
                        + "s")
            .collect(joining("  "));
    print(
        rows, cells.stream().map(row -> format.formatted(row.toArray()).stripTrailing()).toList());
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Instant instant) {
      return instant.truncatedTo(ChronoUnit.SECONDS).toString();
    }
    return Text.oneLine(
        value instanceof Collection<?> items
            ? (items.isEmpty()
                ? "(none)"
                : items.stream().map(String::valueOf).collect(joining(",")))
            : Objects.toString(value, ""));
  }

  /** Prints what a change did: all of it for a dry run, and otherwise the beginning. */
  void report(Result result) {
    int most = result.dryRun() ? Integer.MAX_VALUE : 20;
    if (main().json) {
      print(result.toJson(Integer.MAX_VALUE), List.of());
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
              "Note: "
                  + pairs
                  + " pairs of site and app "
                  + (result.dryRun() ? "would get" : "have")
                  + " another status in force");
    }
    String count = Text.count(result.changes().size(), "change");
    out()
        .println(
            result.changes().isEmpty()
                ? "Nothing to change."
                : result.dryRun()
                    ? "Dry run: " + count + " would be made."
                    : (services().store().database() == null
                            ? "Done"
                            : "Revision " + result.revision())
                        + ": "
                        + count
                        + ".");
  }
}
