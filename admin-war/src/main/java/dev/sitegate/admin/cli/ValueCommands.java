package dev.sitegate.admin.cli;

import dev.sitegate.admin.catalog.SettingState;
import dev.sitegate.admin.resource.SettingResource;
import dev.sitegate.model.Names;
import dev.sitegate.settings.MissingValueException;
import dev.sitegate.settings.schema.SettingPath;
import dev.sitegate.settings.schema.Typed;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that read and change one setting. */
final class ValueCommands {
  private ValueCommands() {}

  /** The parser quotes the arguments that it cannot place, and those of set may be a secret. */
  static CommandLine.ParameterException withoutValue(CommandLine.ParameterException wrong) {
    boolean misplaced =
        wrong instanceof CommandLine.UnmatchedArgumentException
            || wrong instanceof CommandLine.MissingParameterException;
    return misplaced && wrong.getCommandLine().getCommand() instanceof Put
        ? new CommandLine.ParameterException(
            wrong.getCommandLine(),
            "Give one PATH, one VALUE, and only the options below. Quote a value that has spaces,"
                + " and for one that begins with -, write: set [OPTIONS] -- PATH VALUE")
        : wrong;
  }

  /** Which value is meant. */
  static final class Place {
    @Parameters(index = "0", paramLabel = "PATH", description = "app.section.field")
    String path = "";

    @Mixin OwnerOptions owner = new OwnerOptions();
  }

  @Command(
      name = "get",
      description = "Print the value in force. Values that a node pins are not seen from here.")
  static final class Get extends Task {
    @Mixin private Place place = new Place();

    @Option(names = "--reveal", description = "Print a secret in the clear. Nothing else does.")
    private boolean reveal;

    @Override
    void run() {
      SettingPath path = SettingPath.parse(place.path);
      SettingState state = services().settings.get(actor(), place.owner.scope(), path);

      Object value =
          reveal ? services().settings.reveal(actor(), place.owner.scope(), path) : state.value();
      if (!state.problem().isEmpty()) {
        warn(state.problem());
      }
      if (!state.isSet()) {
        throw new MissingValueException(place.path, place.owner.scope());
      }
      if (value == null && state.field().isSecret()) {
        warn("It is a secret; --reveal prints it.");
      }

      print(
          SettingResource.of(state, value),
          List.of(value == null ? state.shown() : state.field().type().toText(value)));
    }
  }

  @Command(
      name = "set",
      description =
          "Check a value and store it: for a site, for a group, or with neither for the whole app.")
  static final class Put extends ChangeTask {
    @Mixin private Place place = new Place();

    @Parameters(
        index = "1",
        paramLabel = "VALUE",
        description =
            "The value. - reads standard input, which keeps a secret out of the shell's history.")
    private String value = "";

    @Override
    void run() throws IOException {
      SettingPath path = SettingPath.parse(place.path);
      String text = value.equals("-") ? readInput() : value;
      // The report of a secret would not show that a command before the pipe had failed.
      if (value.equals("-")
          && text.isEmpty()
          && services().settings.get(actor(), place.owner.scope(), path).field().isSecret()) {
        throw new IOException(
            "Standard input is empty; to store an empty secret, give \"\" as the value");
      }
      report(services().settings.changeOne(actor(), place.owner.scope(), path, new Typed(text)));
    }
  }

  @Command(
      name = "reset",
      description =
          "Remove a value, so that the inherited one applies. With an app's name for PATH, remove"
              + " all its values: the site's or group's, or else the app-wide ones.")
  static final class Reset extends ChangeTask {
    @Mixin private Place place = new Place();

    @Override
    void run() {
      report(
          Names.isValid(place.path)
              ? services().settings.resetAll(actor(), place.owner.scope(), place.path)
              : services()
                  .settings
                  .changeOne(actor(), place.owner.scope(), SettingPath.parse(place.path), null));
    }
  }
}
