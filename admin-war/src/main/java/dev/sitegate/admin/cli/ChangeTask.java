package dev.sitegate.admin.cli;

import dev.sitegate.admin.access.Actor;
import picocli.CommandLine.Option;

/** A command that changes the store, and so can give a reason or be tried first. */
abstract class ChangeTask extends Task {
  @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the history.")
  private String reason = "";

  @Option(names = "--dry-run", description = "Show the changes, but do not make them.")
  private boolean dryRun;

  @Override
  Actor actor() {
    return super.actor().because(reason).trying(dryRun);
  }
}
