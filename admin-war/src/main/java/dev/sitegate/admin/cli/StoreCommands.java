package dev.sitegate.admin.cli;

import dev.sitegate.admin.health.Doctor;
import dev.sitegate.admin.prune.Pruning;
import dev.sitegate.admin.store.Migrations;
import dev.sitegate.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The commands that look after the store itself. */
final class StoreCommands {
  private StoreCommands() {}

  @Command(name = "migrate", description = "Create or upgrade Sitegate's tables.")
  static final class Migrate extends Task {
    @Override
    void run() {
      int applied = new Migrations(services().store.database()).migrate();
      record Migrated(int applied) {}
      print(
          new Migrated(applied),
          List.of(
              applied == 0
                  ? "The tables are up to date."
                  : "Applied " + Text.count(applied, "migration") + "."));
    }
  }

  @Command(
      name = "doctor",
      description = "Check the connection, schema, push and keys, and say how to mend each.")
  static final class Examine extends Task {
    @Override
    void run() {
      List<Doctor.Finding> findings = Doctor.examine(services(), actor());
      record Row(String check, String health, String detail) {}
      List<Row> rows =
          findings.stream()
              .map(
                  finding ->
                      new Row(finding.check(), Text.word(finding.health()), finding.detail()))
              .toList();
      print(
          new TextTable<>(rows)
              .column("CHECK", Row::check)
              .column("HEALTH", Row::health)
              .column("DETAIL", Row::detail));
      status =
          findings.stream().anyMatch(finding -> finding.health() == Doctor.Health.FAILED) ? 1 : 0;
    }
  }

  @Command(
      name = "prune",
      description = {
        "Remove old revisions, file versions, decided proposals, webhook messages and lines of the"
            + " record.",
        "What is removed can no longer be read or rolled back. Sites, values and files stay as they"
            + " are."
      })
  static final class Prune extends Task {
    @Option(
        names = "--older-than",
        required = true,
        paramLabel = "DURATION",
        description = "Such as 730d.")
    private Duration age = Duration.ZERO;

    @Option(names = "--keep-record", description = "Leave the record of sign-ins and access whole.")
    private boolean keepRecord;

    @Option(names = "--dry-run", description = "Count what would go, but remove nothing.")
    private boolean dryRun;

    @Override
    void run() {
      Pruning.Pruned pruned = services().pruning.prune(actor().trying(dryRun), age, keepRecord);
      List<String> lines = new ArrayList<>();
      pruned.notes().forEach(note -> lines.add("Note: " + note));
      lines.add((dryRun ? "Dry run: this would remove " : "Removed ") + pruned + ".");
      print(pruned, lines);
    }
  }
}
