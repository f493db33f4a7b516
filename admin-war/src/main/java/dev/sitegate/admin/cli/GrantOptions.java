package dev.sitegate.admin.cli;

import dev.sitegate.admin.service.Grant;
import dev.sitegate.admin.service.Role;
import dev.sitegate.text.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that say what a user or a token may do. */
final class GrantOptions {
  @Option(
      names = "--role",
      required = true,
      paramLabel = "viewer|editor|admin",
      description = "What it may do.")
  private Role role = Role.VIEWER;

  @Option(
      names = "--site",
      converter = NameConverter.class,
      paramLabel = "S",
      split = ",",
      description =
          "Limit a viewer or editor to these sites. Default: every site, or for edit the present"
              + " ones.")
  private List<String> sites = new ArrayList<>();

  @Option(names = "--all-sites", description = "Lift the limit to some sites.")
  private boolean allSites;

  Grant grant() {
    return grantAfter(Grant.LEAST);
  }

  /** A limit that the options do not mention stays. An admin never has one. */
  Grant grantAfter(Grant old) {
    if (allSites && !sites.isEmpty()) {
      throw new InvalidInputException("--all-sites", "does not go with --site");
    }
    boolean keep = sites.isEmpty() && !allSites && role != Role.ADMIN;
    return Grant.of(role.toString(), keep ? old.typedSites() : sites);
  }
}
