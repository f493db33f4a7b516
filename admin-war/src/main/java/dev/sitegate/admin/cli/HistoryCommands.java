package dev.sitegate.admin.cli;

import dev.sitegate.admin.history.History;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.resource.RevisionResource;
import dev.sitegate.text.Text;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that read and undo revisions. */
final class HistoryCommands {
  private HistoryCommands() {}

  @Command(name = "history", description = "Show who changed what, newest first.")
  static final class Show extends Task {
    @Parameters(
        arity = "0..1",
        paramLabel = "REVISION",
        description = "Show all the changes of just this revision.")
    private @Nullable Long revision;

    @Option(names = "--site", paramLabel = "S", description = "Only changes to this site.")
    private String site = "";

    @Option(names = "--group", paramLabel = "G", description = "Only changes to this group.")
    private String group = "";

    @Option(names = "--app", paramLabel = "A", description = "Only changes to this app.")
    private String app = "";

    @Option(
        names = "--field",
        paramLabel = "TEXT",
        description = "Only settings whose path holds this.")
    private String field = "";

    @Option(
        names = "--author",
        paramLabel = "TEXT",
        description = "Only authors whose name holds this.")
    private String author = "";

    @Option(names = "--since", paramLabel = "T", description = "Only from this time on.")
    private @Nullable Instant since;

    @Option(names = "--until", paramLabel = "T", description = "Only before this time.")
    private @Nullable Instant until;

    @Option(names = "--limit", paramLabel = "N", description = "How many revisions. Default: 50.")
    private int limit = 50;

    @Override
    void run() {
      if (limit < 1) {
        throw wrongUsage("--limit must be at least 1");
      }
      History.Search search =
          new History.Search(Params.scope(site, group), app, field, author, since, until);
      if (revision != null && !search.equals(History.Search.ALL)) {
        throw wrongUsage("Give either a revision or filters");
      }
      History history = services().history;
      List<History.Entry> entries =
          revision != null
              ? List.of(history.get(actor(), revision, 0, Integer.MAX_VALUE))
              : history.find(actor(), search, Long.MAX_VALUE, limit);
      if (entries.isEmpty()) {
        warn("No revision matches.");
      }
      List<String> lines = new ArrayList<>();
      for (History.Entry entry : entries) {
        lines.add(
            Text.oneLine(
                    entry.revision()
                        + "  "
                        + entry.at().truncatedTo(ChronoUnit.SECONDS)
                        + "  "
                        + entry.author()
                        + "  "
                        + entry.reason())
                .stripTrailing());
        entry.changes().items().forEach(change -> lines.add("    " + change));
        if (entry.changes().hasNext()) {
          lines.add(
              "    ... "
                  + Text.count(entry.changes().total(), "change")
                  + " in all: history "
                  + entry.revision());
        }
      }
      print(entries.stream().map(RevisionResource::of).toList(), lines);
      if (!author.isEmpty()) {
        services()
            .proposals
            .rejectedBy(actor(), author, limit)
            .forEach(
                proposal ->
                    tell(
                        Text.oneLine(
                            "Proposal "
                                + proposal.id()
                                + " was rejected by "
                                + proposal.decidedBy()
                                + ": "
                                + proposal.comment())));
      }
    }
  }

  @Command(name = "rollback", description = "Undo what one revision changed, as a new change.")
  static final class Rollback extends ChangeTask {
    @Parameters(paramLabel = "REVISION", description = "Its number in the history.")
    private long revision;

    @Option(names = "--force", description = "Also overwrite what has been changed again since.")
    private boolean force;

    @Override
    void run() {
      report(services().rollbacks.undo(actor(), revision, force));
    }
  }
}
