package dev.sitegate.admin.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Which commands there are. */
final class Commands {
  private static final List<Class<?>> ALL =
      List.of(
          ServeCommand.class,
          StoreCommands.Migrate.class,
          StoreCommands.Examine.class,
          StoreCommands.Prune.class,
          SiteCommands.class,
          GroupCommands.class,
          AppCommands.class,
          FeatureCommands.class,
          StatusCommand.class,
          ValueCommands.Get.class,
          ValueCommands.Put.class,
          ValueCommands.Reset.class,
          FileCommands.class,
          LimitCommand.class,
          TrafficCommand.class,
          ExplainCommand.class,
          DocumentCommands.Export.class,
          DocumentCommands.Import.class,
          HistoryCommands.Show.class,
          HistoryCommands.Rollback.class,
          ProposalCommands.class,
          WebhookCommands.class,
          RecordCommand.class,
          UserCommands.class,
          TokenCommands.class,
          KeyCommands.class,
          CommandLine.HelpCommand.class);

  private Commands() {}

  /**
   * The command that the arguments name, or all of them for help and for errors. Picocli examines
   * every command that it is given, which for all takes longer than running one.
   */
  static List<Class<?>> neededFor(String... arguments) {
    int at = 0;
    while (at < arguments.length && arguments[at].matches("--json|--config(=.*)?")) {
      at += arguments[at].equals("--config") ? 2 : 1;
    }
    String name = at < arguments.length ? arguments[at] : "help";
    for (Class<?> command : name.equals("help") ? List.<Class<?>>of() : ALL) {
      if (requireNonNull(command.getAnnotation(Command.class)).name().equals(name)) {
        return List.of(command);
      }
    }
    return ALL;
  }
}
