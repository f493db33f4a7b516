package dev.sitegate.admin.cli;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sitegate.admin.files.StoredFiles;
import dev.sitegate.admin.keys.KeysetFiles;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.files.FileType;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Group;
import dev.sitegate.model.Key;
import dev.sitegate.model.Owner;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "file",
    description = "Store a site's or a group's own logo, style sheet, page or curtain.",
    subcommands = {
      FileCommands.Put.class,
      FileCommands.Show.class,
      FileCommands.Get.class,
      FileCommands.Remove.class
    })
final class FileCommands {
  private FileCommands() {}

  /** Which file is meant. */
  static final class Place {
    @Parameters(
        index = "0",
        paramLabel = "PATH",
        description = "Its path within the webapp, such as /images/logo.png.")
    private String path = "";

    @Option(
        names = "--app",
        converter = NameConverter.class,
        paramLabel = "A",
        description = "The one app that it is for. Default: all.")
    private String app = "";

    Key of(OwnerOptions owner) {
      return Key.file(owner.required(), app, FileType.pathOf(path));
    }
  }

  @Command(name = "put", description = "Store a file, or a new version of it.")
  static final class Put extends ChangeTask {
    @Mixin private Place place = new Place();
    @Mixin private OwnerOptions owner = new OwnerOptions();

    @Parameters(
        index = "1",
        paramLabel = "LOCAL_FILE",
        description = "Its content. - reads standard input.")
    private Path local = Path.of("");

    @Override
    void run() throws IOException {
      Key key = place.of(owner);
      if (Files.isDirectory(local)) {
        throw new IOException(local + " is a folder; store its files one by one");
      }
      try (InputStream in = local.toString().equals("-") ? in() : Files.newInputStream(local)) {
        report(services().files.put(actor(), key, in.readNBytes(Limits.FILE_BYTES + 1)));
      }
    }
  }

  @Command(
      name = "list",
      description = "List the stored files of a site or group, or with neither of all.")
  static final class Show extends Task {
    @Mixin private OwnerOptions owner = new OwnerOptions();

    @Option(
        names = "--app",
        converter = NameConverter.class,
        paramLabel = "A",
        description = "Only those for just this app.")
    private String app = "";

    private record Row(
        @Nullable String site, @Nullable String group, @JsonUnwrapped StoredFiles.Listed file) {}

    @Override
    void run() {
      Catalog catalog = services().store.read();
      List<Owner> owners =
          owner.scope().isAppWide()
              ? Stream.<Owner>concat(catalog.groups().values().stream(), catalog.sites().stream())
                  .toList()
              : List.of(CatalogStore.owner(actor(), catalog, owner.scope()));
      List<Row> rows = new ArrayList<>();
      for (Owner each : owners) {
        StoredFiles.list(actor(), catalog, each.scope(), app)
            .forEach(
                file ->
                    rows.add(
                        each instanceof Group
                            ? new Row(null, each.id(), file)
                            : new Row(each.id(), null, file)));
      }
      print(
          new TextTable<>(rows)
              .column("SITE", Row::site)
              .column("GROUP", Row::group)
              .column("PATH", row -> row.file().path())
              .column("APP", row -> row.file().app())
              .column("KIND", row -> row.file().kind())
              .column("SIZE", row -> row.file().size()));
    }
  }

  @Command(name = "get", description = "Print a stored file, byte for byte.")
  static final class Get extends Task {
    @Mixin private Place place = new Place();
    @Mixin private OwnerOptions owner = new OwnerOptions();

    @Option(
        names = {"-o", "--output"},
        paramLabel = "FILE",
        description = "Default: standard output.")
    private @Nullable Path output;

    @Override
    void run() throws IOException {
      byte[] content =
          services()
              .store
              .content(StoredFiles.get(actor(), services().store.read(), place.of(owner)).hash());
      if (output == null || output.toString().equals("-")) {
        printBytes(content);
      } else {
        KeysetFiles.refuseToOverwrite(output);
        Files.write(output, content);
        say("Wrote " + output + ".");
      }
    }
  }

  @Command(name = "remove", description = "Remove a stored file. A rollback brings it back.")
  static final class Remove extends ChangeTask {
    @Mixin private Place place = new Place();
    @Mixin private OwnerOptions owner = new OwnerOptions();

    @Override
    void run() {
      report(services().files.remove(actor(), place.of(owner)));
    }
  }
}
