package dev.sitegate.admin.cli;

import dev.sitegate.admin.catalog.Documents;
import dev.sitegate.admin.catalog.ImportLimits;
import dev.sitegate.admin.catalog.Kept;
import dev.sitegate.admin.formats.Format;
import dev.sitegate.admin.keys.KeysetFiles;
import dev.sitegate.admin.store.Openings;
import dev.sitegate.admin.store.Result;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that move site documents out and in. */
final class DocumentCommands {
  private DocumentCommands() {}

  @Command(name = "export", description = "Write the site document. Secrets stay encrypted.")
  static final class Export extends Task {
    @Option(
        names = {"-o", "--output"},
        paramLabel = "FILE",
        description = "Default: standard output.")
    private @Nullable Path file;

    @Option(
        names = "--format",
        paramLabel = "json|yaml|csv",
        description = "Default: json. A table holds no secrets, windows or files.")
    private Format format = Format.JSON;

    @Option(
        names = "--site",
        converter = NameConverter.class,
        paramLabel = "S",
        description = "Only this site, with nothing of its groups or the apps.")
    private String site = "";

    @Override
    void run() throws IOException {
      Documents documents = services().documents;
      ImportLimits.passedBy(services().store.read()).ifPresent(this::warn);
      if (file == null || file.toString().equals("-")) {
        documents.export(actor(), format, site).writeTo(out());
      } else if (Files.exists(file) && !Files.isRegularFile(file)) {
        try (Writer device = Files.newBufferedWriter(file)) {
          documents.export(actor(), format, site).writeTo(device);
        }
      } else {
        KeysetFiles.refuseToOverwrite(file);
        TextFiles.replace(file, documents.exportAsFile(actor(), format, site));
        say("Wrote " + file + ".");
      }
    }
  }

  @Command(
      name = "import",
      description = {
        "Merge a site document in JSON or YAML, or a table, into the store: all of it, or nothing.",
        "It also reads a dumpdata of django.contrib.sites, django_site_config or"
            + " django-site-configs, and a django-sysconfig export."
      })
  static final class Import extends ChangeTask {
    private static final int WOULD_CHANGE = 3;

    @Parameters(paramLabel = "FILE", description = "The document. - reads standard input.")
    private Path file = Path.of("");

    @Option(names = "--replace", description = "Also remove what the document does not mention.")
    private boolean replace;

    @Option(names = "--quiet", description = "Do not call the applications' listeners.")
    private boolean quiet;

    @Option(
        names = "--site",
        converter = NameConverter.class,
        paramLabel = "S",
        description = "Where a django-sysconfig export goes. Default: app-wide.")
    private String site = "";

    @Option(
        names = "--format",
        paramLabel = "json|yaml|csv",
        description = "Default: by the file's name or content.")
    private @Nullable Format format;

    @Option(
        names = "--keep",
        paramLabel = "statuses,files",
        description = "Leave these as they are, whatever the document says.")
    private List<String> keep = new ArrayList<>();

    @Option(
        names = "--strict",
        description = "Refuse what would otherwise be a note, such as a secret that does not open.")
    private boolean strict;

    @Option(
        names = "--exit-code",
        description = "With --dry-run, exit with 3 if anything would change.")
    private boolean exitCode;

    @Override
    void run() throws IOException {
      if (exitCode && !actor().dryRun()) {
        throw wrongUsage("--exit-code goes with --dry-run");
      }
      Result result =
          importWith(new Documents.Options(replace, quiet, site, format, Kept.parse(keep), strict));
      Openings openings = new Openings(result);
      if (openings.siteCount() > 0) {
        tell(
            "This "
                + (result.dryRun() ? "would open" : "opens")
                + " something on "
                + Text.count(openings.siteCount(), "site")
                + ":");
        openings.listed().forEach(opening -> tell("  " + opening));
      }
      report(result);
      status = exitCode && !result.changes().isEmpty() ? WOULD_CHANGE : 0;
    }

    private Result importWith(Documents.Options options) throws IOException {
      if (Files.isRegularFile(file)) {
        return services().documents.importFrom(actor(), file.toString(), file, options);
      }
      // A pipe can be read only once, and finding the line of an error takes a second reading.
      try (InputStream in = file.toString().equals("-") ? in() : Files.newInputStream(file)) {
        return services().documents.importFrom(actor(), "The document", in, options);
      }
    }
  }
}
