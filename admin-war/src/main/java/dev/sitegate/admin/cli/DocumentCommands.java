package dev.sitegate.admin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.admin.catalog.Documents;
import dev.sitegate.admin.keys.KeysetFiles;
import dev.sitegate.input.Limits;
import dev.sitegate.json.JsonSource;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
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

    @Override
    void run() throws IOException {
      String document = services().documents.export(actor());
      if (document.getBytes(UTF_8).length > Limits.DOCUMENT_BYTES) {
        warn(
            "This document is past the limit of 64 MiB for an import. Back the store up with"
                + " pg_dump.");
      }
      if (file == null || file.toString().equals("-")) {
        out().print(document);
      } else if (Files.exists(file) && !Files.isRegularFile(file)) {
        Files.writeString(file, document);
      } else if (KeysetFiles.isKeyset(file)) {
        throw new IOException(
            file
                + " is a keyset, and the secrets under its keys would be lost; choose another"
                + " file");
      } else {
        TextFiles.replace(file, out -> out.write(document));
        say("Wrote " + file + ".");
      }
    }
  }

  @Command(
      name = "import",
      description = {
        "Merge a site document into the store: all of it, or nothing.",
        "It also reads a dumpdata of django_site_config or django-site-configs, and a"
            + " django-sysconfig export."
      })
  static final class Import extends ChangeTask {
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

    @Override
    void run() throws IOException {
      Documents.Options options = new Documents.Options(replace, quiet, site);
      if (Files.isRegularFile(file)) {
        report(
            services()
                .documents
                .importFrom(actor(), JsonSource.of(file.toString(), file), options));
        return;
      }
      // A pipe can be read only once, and finding the line of an error takes a second reading.
      try (InputStream in = file.toString().equals("-") ? in() : Files.newInputStream(file)) {
        report(services().documents.importFrom(actor(), "The document", in, options));
      }
    }
  }
}
