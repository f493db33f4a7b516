package dev.sitegate.admin.cli;

import static java.util.Objects.requireNonNull;

import dev.sitegate.admin.http.Params;
import dev.sitegate.model.Scope;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that name a site or a group. */
final class OwnerOptions {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--site",
      converter = NameConverter.class,
      paramLabel = "S",
      description = "The site.")
  private String site = "";

  @Option(
      names = "--group",
      converter = NameConverter.class,
      paramLabel = "G",
      description = "The group, in place of a site.")
  private String group = "";

  /** The whole app, if neither is named. */
  Scope scope() {
    if (!site.isEmpty() && !group.isEmpty()) {
      throw wrongUsage("Give --site or --group, not both");
    }
    return Params.scope(site, group);
  }

  Scope required() {
    if (scope().isAppWide()) {
      throw wrongUsage("Say whose it is, with --site or --group");
    }
    return scope();
  }

  private CommandLine.ParameterException wrongUsage(String message) {
    return new CommandLine.ParameterException(requireNonNull(command).commandLine(), message);
  }
}
