package dev.sitegate.admin.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.access.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say what a user or a token may do. */
final class GrantOptions {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--role",
      paramLabel = "customer|viewer|editor|admin",
      description = "What it may do. Required, except for edit.")
  private @Nullable Role role;

  @Option(
      names = "--site",
      paramLabel = "S",
      description =
          "Limit it to these sites, with commas between. A customer needs them. Default: every"
              + " site, or for edit the present ones.")
  private List<String> lists = new ArrayList<>();

  @Option(names = "--all-sites", description = "Lift the limit to some sites.")
  private boolean allSites;

  Grant grant() {
    if (role == null) {
      throw wrongUsage("Give --role customer, viewer, editor or admin");
    }
    return grantAfter(Grant.LEAST);
  }

  /** What the options do not mention stays, except that an admin never has a limit. */
  Grant grantAfter(Grant old) {
    // The parser's own split would take a lone comma for no limit at all.
    List<String> sites =
        lists.stream().flatMap(list -> Arrays.stream(list.split(",", -1))).toList();
    if (sites.stream().anyMatch(String::isBlank)) {
      throw wrongUsage("--site has an empty name; give names, or leave the option out");
    }
    if (allSites && !sites.isEmpty()) {
      throw wrongUsage("--all-sites does not go with --site");
    }
    Role chosen = requireNonNullElse(role, old.role());
    boolean keep = sites.isEmpty() && !allSites && chosen != Role.ADMIN;
    return Grant.of(chosen.toString(), keep ? old.typedSites() : sites);
  }

  private ParameterException wrongUsage(String message) {
    return new ParameterException(requireNonNull(command).commandLine(), message);
  }
}
