package dev.sitegate.admin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.formats.Format;
import dev.sitegate.admin.keys.KeysetFiles;
import dev.sitegate.admin.traffic.Span;
import dev.sitegate.admin.webhook.BodyFormat;
import dev.sitegate.config.ConfigException;
import dev.sitegate.json.Json;
import dev.sitegate.live.NodeReport;
import dev.sitegate.model.Recurrence;
import dev.sitegate.secrets.SecretException;
import dev.sitegate.settings.MissingValueException;
import dev.sitegate.store.StoreException;
import dev.sitegate.store.Threads;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import dev.sitegate.text.Times;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** {@code java -jar sitegate-admin.war}. */
@Command(
    name = "sitegate-admin",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    usageHelpAutoWidth = true,
    description = "Manages Sitegate's sites, apps, statuses and settings.")
public final class Main {
  private static final String FOOTER =
      """

      Name the store by SITEGATE_STORE, SITEGATE_STORE_USER and SITEGATE_STORE_PASSWORD,
      by -Dsitegate.store=... before -jar, or in the file that --config names.

      Exit status: 0 done, 1 refused or failed, 2 wrong usage, 3 with --exit-code: changes.\
      """;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      scope = ScopeType.INHERIT,
      description = "A properties file with sitegate.* keys.")
  @Nullable Path config;

  @Option(names = "--json", scope = ScopeType.INHERIT, description = "Print JSON, for scripts.")
  boolean json;

  final InputStream in;

  /** Standard output, for what is no text. */
  final OutputStream bytes;

  private Main(InputStream in, OutputStream bytes) {
    this.in = in;
    this.bytes = bytes;
  }

  /** Answers {@code --version}. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Sitegate " + NodeReport.version()};
    }
  }

  public static void main(String[] arguments) {
    System.getProperties()
        .putIfAbsent("java.util.logging.SimpleFormatter.format", "%1$tF %1$tT %4$s %5$s%6$s%n");
    if (System.getProperty("java.util.logging.config.file") == null) {
      java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.WARNING);
    }
    // Nearly every command reads JSON, and Jackson takes as long to load as picocli does.
    Threads.named("sitegate-warm-up").newThread(() -> Json.parseStored("{}")).start();
    System.exit(
        run(
            System.in,
            // System.out would keep a failed write to itself.
            new FileOutputStream(FileDescriptor.out),
            new PrintWriter(System.err, true, UTF_8),
            arguments));
  }

  /** Runs one command, and returns its exit status. */
  public static int run(InputStream in, OutputStream bytes, PrintWriter err, String... arguments) {
    PrintWriter out = new PrintWriter(bytes, true, UTF_8);
    // The JVM has already replaced what the locale could not decode, and it must not be stored so.
    if (Arrays.stream(arguments).anyMatch(argument -> argument.indexOf(0xFFFD) >= 0)) {
      err.println(
          "An argument has characters that this locale cannot pass to Java. Set LC_ALL=C.UTF-8, or"
              + " give the value on standard input.");
      return CommandLine.ExitCode.USAGE;
    }
    CommandLine line = new CommandLine(new Main(in, bytes));
    Commands.neededFor(arguments).forEach(line::addSubcommand);
    line.setOut(out)
        .setErr(err)
        // A value such as @home is a value, and not the name of a file to read arguments from.
        .setExpandAtFiles(false)
        // Or -hunter2 would ask for help, and succeed.
        .setPosixClusteredShortOptionsAllowed(false)
        .registerConverter(Recurrence.class, converter(Recurrence::parse))
        .registerConverter(Span.class, converter(Span::parse))
        .registerConverter(Format.class, converter(Format::parse))
        .registerConverter(StatusCommand.Wanted.class, converter(StatusCommand.Wanted::parse))
        .registerConverter(BodyFormat.class, converter(BodyFormat::parse))
        .registerConverter(Role.class, converter(Role::parse))
        .registerConverter(Instant.class, converter(Times::instant))
        .registerConverter(Duration.class, converter(Times::duration))
        .registerConverter(
            KeysetFiles.KeyType.class,
            converter(word -> Text.constant(KeysetFiles.KeyType.class, "a type of key", word)))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              err.println(explain(failure));
              return CommandLine.ExitCode.SOFTWARE;
            });
    line.getCommandSpec().usageMessage().footer(FOOTER);
    CommandLine.IParameterExceptionHandler usual = line.getParameterExceptionHandler();
    line.setParameterExceptionHandler(
        (wrong, given) -> usual.handleParseException(ValueCommands.withoutValue(wrong), given));
    try {
      int status = line.execute(arguments);
      if (out.checkError()) {
        err.println("Standard output could not be written, so what it holds is not whole.");
        return CommandLine.ExitCode.SOFTWARE;
      }
      return status;
    } catch (OutOfMemoryError e) {
      err.println("The command ran out of memory. Give Java more: java -Xmx2g -jar ...");
      return CommandLine.ExitCode.SOFTWARE;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (IllegalArgumentException e) {
        String fault = String.valueOf(e.getMessage());
        throw new CommandLine.TypeConversionException(
            fault.startsWith("\"") ? fault : Text.quote(text) + " " + fault);
      }
    };
  }

  private static String explain(Exception failure) throws Exception {
    if (failure instanceof FileSystemException file) {
      return file.getFile() + ": " + TextFiles.reason(file);
    }
    boolean expected =
        failure instanceof IllegalArgumentException
            || failure instanceof Refusal
            || failure instanceof ConfigException
            || failure instanceof StoreException
            || failure instanceof SecretException
            || failure instanceof MissingValueException
            || failure instanceof IOException
            || failure instanceof GeneralSecurityException;
    if (!expected) {
      throw failure;
    }
    return String.valueOf(failure.getMessage());
  }
}
