package dev.sitegate.admin.cli;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sitegate.admin.resource.AppResource;
import dev.sitegate.json.JsonSource;
import dev.sitegate.model.App;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.settings.schema.SchemaJson;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "app",
    description = "Add, list, edit and remove apps.",
    subcommands = {
      AppCommands.Add.class,
      AppCommands.Show.class,
      AppCommands.Edit.class,
      AppCommands.Remove.class
    })
final class AppCommands {
  private AppCommands() {}

  @Command(
      name = "add",
      description =
          "Add an app from its schema, or give it a newer one. Nodes do this for their own apps.")
  static final class Add extends ChangeTask {
    @Parameters(paramLabel = "SCHEMA_FILE", description = "A schema in JSON.")
    private Path file = Path.of("");

    @Override
    void run() {
      report(
          services()
              .apps
              .publish(actor(), JsonSource.of(file.toString(), file).read(SchemaJson::read)));
    }
  }

  @Command(name = "edit", description = "Change an app's description or protection.")
  static final class Edit extends ChangeTask {
    @Parameters(paramLabel = "APP", description = "The app's name.")
    private String id = "";

    @Option(names = "--description", paramLabel = "TEXT", description = "A note for the team.")
    private @Nullable String description;

    @Mixin private ProtectionOptions protection = new ProtectionOptions();

    @Override
    void run() {
      report(services().apps.update(actor(), id, description, null, protection.wanted()));
    }
  }

  @Command(name = "list", description = "List the apps.")
  static final class Show extends Task {
    @Override
    void run() {
      print(
          new TextTable<>(services().store.read().wholeApps().stream().map(Show::row).toList())
              .column("ID", row -> row.app().id())
              .column("STATUS", row -> row.app().schedule().status())
              .column("VERSION", Row::version)
              .column("FIELDS", Row::fields));
    }

    private record Row(@JsonUnwrapped AppResource app, @Nullable Integer version, int fields) {}

    private static Row row(App app) {
      Schema schema = AppSettings.of(app).schema();
      return new Row(
          AppResource.of(app, true),
          app.schema() == null ? null : schema.version(),
          schema.fields().size());
    }
  }

  @Command(
      name = "remove",
      description =
          "Remove an app from every site, with all its values. A rollback brings it back.")
  static final class Remove extends ChangeTask {
    @Parameters(paramLabel = "APP", description = "The app's name.")
    private String id = "";

    @Override
    void run() {
      report(services().apps.remove(actor(), id));
    }
  }
}
