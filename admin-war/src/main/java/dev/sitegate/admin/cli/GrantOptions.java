package dev.sitegate.admin.cli;

import dev.sitegate.admin.service.Grant;
import dev.sitegate.admin.service.Role;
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
      paramLabel = "S",
      split = ",",
      description = "Limit a viewer or editor to these sites. Default: every site.")
  private List<String> sites = new ArrayList<>();

  Grant grant() {
    return Grant.of(role.toString(), sites);
  }
}
