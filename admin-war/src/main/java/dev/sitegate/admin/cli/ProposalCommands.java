package dev.sitegate.admin.cli;

import dev.sitegate.admin.approval.Proposal;
import dev.sitegate.admin.approval.Proposals;
import dev.sitegate.admin.resource.ProposalResource;
import dev.sitegate.text.Text;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "proposal",
    description = "List, approve and reject the changes that wait for approval.",
    subcommands = {
      ProposalCommands.Show.class,
      ProposalCommands.One.class,
      ProposalCommands.Approve.class,
      ProposalCommands.Reject.class
    })
final class ProposalCommands {
  private ProposalCommands() {}

  @Command(name = "list", description = "List those that are open.")
  static final class Show extends Task {
    @Override
    void run() {
      List<ProposalResource> waiting =
          services().proposals.list(actor(), true, 0, Integer.MAX_VALUE).items().stream()
              .map(review -> ProposalResource.of(review, 0, Proposals.CHANGES_LISTED))
              .toList();
      print(
          new TextTable<>(waiting)
              .column("ID", row -> row.proposal().id())
              .column("STATE", row -> row.proposal().state())
              .column("AUTHOR", row -> row.proposal().author())
              .column("CHANGE_COUNT", ProposalResource::changeCount)
              .column("REASON", row -> row.proposal().reason()));
    }
  }

  /** A command about one proposal. */
  abstract static class Numbered extends Task {
    @Parameters(paramLabel = "NUMBER", description = "The proposal's number.")
    long id;
  }

  @Command(name = "show", description = "Show what one would change.")
  static final class One extends Numbered {
    @Override
    void run() {
      Proposals.Review review = services().proposals.get(actor(), id);
      Proposal proposal = review.proposal();
      String heading =
          "Proposal "
              + id
              + " by "
              + proposal.author()
              + " is "
              + proposal.state()
              + ", and reaches "
              + Text.count(proposal.sitesReached(), "site")
              + ". "
              + proposal.reason();
      if (!proposal.stale().isEmpty()) {
        warn(Text.oneLine("Changed since it was made: " + String.join(", ", proposal.stale())));
      }
      print(
          ProposalResource.of(review, 0, Integer.MAX_VALUE),
          Stream.concat(
                  Stream.of(Text.oneLine(heading).strip()),
                  review.described(0, Integer.MAX_VALUE).stream().map(Object::toString))
              .toList());
    }
  }

  /** A command that closes one. */
  abstract static class Deciding extends Numbered {
    @Option(names = "--comment", paramLabel = "TEXT", description = "Kept with the proposal.")
    String comment = "";
  }

  @Command(name = "approve", description = "Make its changes.")
  static final class Approve extends Deciding {
    @Override
    void run() {
      report(services().proposals.approve(actor(), id, comment));
    }
  }

  @Command(name = "reject", description = "Close it, and change nothing.")
  static final class Reject extends Deciding {
    @Override
    void run() {
      services().proposals.reject(actor(), id, comment);
      say("Rejected proposal " + id + ".");
    }
  }
}
