package dev.sitegate.admin.prune;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Caller;
import dev.sitegate.admin.approval.Proposal;
import dev.sitegate.admin.store.Proposed;
import dev.sitegate.admin.testing.Receiver;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.live.Node;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

class PruningTest {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void stop() {
    rig.close();
  }

  private void passTwoYears() {
    rig.sql(
        """
        update $ns.revision set at = at - interval '730 days';
        update $ns.record set at = at - interval '730 days';
        update $ns.webhook_delivery set at = at - interval '730 days';
        alter table $ns.proposal disable trigger queued;
        update $ns.proposal set at = at - interval '730 days', decided = decided - interval '730 days'
        """);
  }

  private List<String> contents() {
    return rig.query("select convert_from(content, 'UTF8') from $ns.file_content order by 1");
  }

  private long propose(String text) {
    Actor ada = Rig.ROOT.calledBy(new Caller("user:ada", ""));
    return Assertions.assertThrows(
            Proposed.class,
            () ->
                rig.services.files.put(
                    ada, Key.file(Scope.site("globex"), "", "/b.txt"), text.getBytes(UTF_8)))
        .id();
  }

  @Test
  void theDryRunCountsJustWhatThenGoesAndAllThatIsInUseStays() {
    Node node = rig.node();
    rig.run("webhook add", rig.keep(new Receiver()).url());
    rig.run("site edit globex --protected");
    rig.services.proposals.reject(Rig.ROOT, propose("rejected"), "");
    List.of("first", "second").forEach(text -> rig.store("--site acme", "/a.txt", text));
    passTwoYears();
    long old = rig.revision();
    rig.store("--site acme", "/a.txt", "third");
    propose("proposed");
    String before = rig.export();

    String trial = rig.run("prune --older-than 365d --dry-run");
    assertThat(contents()).hasSize(5);
    String done = rig.run("prune --older-than 365d");

    assertThat(done)
        .isEqualTo(trial.replace("Dry run: this would remove", "Removed"))
        .contains(
            (old + 1)
                + " revisions, 2 old file versions of 13 bytes, 1 decided proposal, 5 webhook"
                + " messages, 2 lines of the record");
    assertThat(contents()).containsExactly("proposed", "second", "third");
    assertThat(rig.export()).isEqualTo(before);
    assertThat(rig.run("record")).contains("pruned what was older");
    rig.run("rollback " + (old + 1));
    assertThat(rig.run("file get --site acme /a.txt")).isEqualTo("second");
    rig.assertEqualsTheTables(node);
  }

  @Test
  void anOpenProposalKeepsTheHistoryThatMakesItStale() {
    rig.run("site edit globex --protected");
    long proposal = propose("proposed");
    rig.store("--site globex", "/b.txt", "meanwhile");
    rig.run("file remove --site globex /b.txt");
    rig.run("site add hooli");
    passTwoYears();

    assertThat(rig.run("prune --older-than 1d"))
        .contains("stays until proposal " + proposal + " is decided");
    assertThat(rig.services.proposals.get(Rig.ROOT, proposal).proposal().state())
        .isEqualTo(Proposal.State.STALE);
  }

  @Test
  void manyStepsLeaveTheLatestRevisionAndOnRequestTheRecord() {
    rig.run("token add deploy --role viewer");
    rig.sql(
        "insert into $ns.revision (number, author) select -n, 'old' from generate_series(1, 450)"
            + " n");
    passTwoYears();

    rig.run("prune --older-than 1d --keep-record");

    assertThat(rig.query("select number from $ns.revision")).containsExactly("" + rig.revision());
    assertThat(rig.run("record")).contains("added the token deploy");
  }
}
