package dev.sitegate.admin.approval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Caller;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.accounts.SignIns;
import dev.sitegate.admin.store.Proposed;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Status;
import dev.sitegate.secrets.Digests;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApprovalsTest {
  private static final String TITLE =
      "PATCH /sites/acme/apps/shop/settings {\"general.title\": \"New\"}";

  private final Rig rig = Rig.withSamples();
  private final Http ada = rig.api("admin");
  private final Http bob = rig.api("admin");

  @AfterEach
  void stop() {
    rig.close();
  }

  /** Sends a line of a method, a path within the API, and perhaps a body. */
  private static Http.Reply send(Http client, String line) {
    String[] parts = (line + " ").split(" ", 3);
    return client.send(parts[0], "/api/v1" + parts[1], parts[2].strip());
  }

  private long propose(Http client, String line) {
    String before = rig.export();
    Http.Reply reply = send(client, line);
    assertThat(reply.status()).as(line + ": " + reply.body()).isEqualTo(202);
    assertThat(rig.export()).isEqualTo(before);
    return (Long) reply.json("id");
  }

  private static Http.Reply approve(Http client, long id) {
    return send(client, "POST /proposals/" + id + "/approve");
  }

  @ParameterizedTest
  @ValueSource(strings = {"site edit acme", "group edit eu", "app edit shop"})
  void everyWayOfReachingWhatIsProtectedWaitsAndThenAppliesAsItWouldHave(String protect) {
    Stream.of(
            "group add eu",
            "group add gold",
            "set shop.general.reviews false --group gold",
            "group join eu acme",
            "set shop.general.page_size 9 --site acme")
        .forEach(rig::run);
    long undone = rig.revision();
    rig.run(protect + " --protected");

    for (String line :
        List.of(
            TITLE,
            "PATCH /apps/shop/settings {\"general.page_size\": 30}",
            "PATCH /groups/eu/apps/shop/settings {\"general.page_size\": 31}",
            "POST /groups/gold/sites {\"add\": [\"acme\"]}",
            "PATCH /groups/gold/apps/shop/settings {\"general.page_size\": 32}",
            "POST /import {\"sites\": {\"new\": {}, \"acme\": {\"apps\": {\"shop\": {\"values\":"
                + " {\"general.title\": \"Imported\"}}}}}}",
            "POST /import?format=csv site,name\nacme,Table",
            "POST /history/" + undone + "/rollback",
            "PUT /sites/acme/file?path=/a.css a {}",
            "PUT /groups/eu/file?path=/a.css b {}",
            "DELETE /sites/acme/file?path=/a.css",
            "PATCH /sites/acme {\"hosts\": [\"other.example\"]}",
            "POST /sites/acme/previews {}",
            "PATCH /sites/acme/status {\"status\": \"disabled\"}",
            "PATCH /sites/acme/status {\"status\": \"curtained\"}",
            "PATCH /sites/acme/status {\"status\": \"enabled\"}",
            "DELETE /groups/gold",
            "DELETE /apps/shop")) {
      long id = propose(ada, line);
      Object reviewed = send(bob, "GET /proposals/" + id).json("changes");
      Http.Reply approval = approve(bob, id);
      assertThat(approval.status()).as(line + ": " + approval.body()).isEqualTo(200);
      assertThat(approval.json("changes")).as(line).isEqualTo(reviewed);
    }
    rig.assertEqualsTheTables(rig.node());
  }

  @Test
  void removalAndLiftingTheProtectionWaitByAnyWayButProtectingAndOtherSitesDoNot() {
    assertThat(send(ada, "PATCH /sites/acme {\"protected\": true}").status()).isEqualTo(200);
    long protecting = rig.revision();
    assertThat(send(ada, TITLE.replace("acme", "globex")).status()).isEqualTo(200);
    assertThat(rig.export()).contains("\"format\": 2", "\"protected\": true");

    Stream.of(
            "DELETE /sites/acme",
            "POST /history/" + protecting + "/rollback",
            "POST /import?replace {\"sites\": {}}",
            "POST /import {\"sites\": {\"acme\": {\"protected\": false}}}")
        .forEach(line -> propose(ada, line));
    assertThat(send(rig.api("editor"), "PATCH /sites/acme {\"protected\": false}").status())
        .isEqualTo(403);
    long lifting = propose(ada, "PATCH /sites/acme {\"protected\": false}");
    assertThat(approve(rig.api("editor"), lifting).status()).isEqualTo(403);
    approve(bob, lifting);

    assertThat(send(ada, TITLE).status()).isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource({"site, acme", "group, eu", "app, blog"})
  void bringingBackWhatWasRemovedUnderProtectionTakesTwoPeopleAgain(String kind, String id) {
    rig.run("group add eu");
    rig.run(kind + " edit " + id + " --protected");
    String before = rig.export();
    approve(bob, propose(ada, "DELETE /" + kind + "s/" + id));

    approve(bob, propose(ada, "POST /history/" + rig.revision() + "/rollback"));

    assertThat(rig.export()).isEqualTo(before);
  }

  @Test
  void anAppWideValueWaitsEvenIfTheProtectedSiteOnlyReadsThatApp() {
    rig.run("site add bare --protected");

    propose(ada, "PATCH /apps/shop/settings {\"general.page_size\": 30}");
    assertThat(send(ada, "PATCH /apps/shop/status {\"status\": \"disabled\"}").status())
        .isEqualTo(200);
  }

  @Test
  void aTokenFromBeforeSingleSignOnStillCountsAsItsMaker() {
    rig.run("site edit acme --protected");
    Actor signedOn = new Actor("Eve", Grant.EVERYTHING).calledBy(new Caller("subject:42", "::1"));
    Actor token =
        new Actor("token:old", Grant.EVERYTHING).calledBy(new Caller(SignIns.person("eve"), "::1"));

    for (List<Actor> pair : List.of(List.of(signedOn, token), List.of(token, signedOn))) {
      long id =
          catchThrowableOfType(Proposed.class, () -> rig.services.sites.remove(pair.get(0), "acme"))
              .id();
      assertThatThrownBy(() -> rig.services.proposals.approve(pair.get(1), id, ""))
          .hasMessageContaining("your own");
      rig.services.proposals.reject(pair.get(1), id, "Withdrawn");
    }
  }

  @Test
  void curtainingNeverWaitsAndNothingRidesAlongWithIt() {
    Stream.of(
            "group add eu",
            "group join eu acme",
            "site edit acme --protected",
            "status --site acme --app blog inherited")
        .forEach(rig::run);
    String window = "{\"status\": \"curtained\", \"from\": \"2999-01-01T00:00:00Z\"}";

    for (String level :
        List.of(
            "/sites/acme/apps/shop",
            "/sites/acme",
            "/groups/eu",
            "/groups/eu/apps/shop",
            "/apps/shop")) {
      String status = "PATCH " + level + "/status ";
      propose(ada, status + "{\"status\": \"disabled\"}");
      for (String body :
          List.of(
              "{\"windows\": [" + window.replace("}", ", \"until\": \"2999-02-01T00:00Z\"}") + "]}",
              "{\"windows\": [" + window + "]}",
              "{\"status\": \"curtained\", \"message\": \"Soon\"}",
              "{\"message\": \"Later\"}")) {
        assertThat(send(ada, status + body).status()).as(status + body).isEqualTo(200);
      }
      Stream.of(
              "{\"status\": \"enabled\"}",
              "{\"windows\": []}",
              "{\"windows\": [" + window.replace("01-01", "01-02") + "]}",
              "{\"windows\": [" + window + ", " + window.replace("curtained", "enabled") + "]}")
          .forEach(body -> propose(ada, status + body));
    }
    // The blog is disabled, and a curtain would let in those with a bypass.
    propose(ada, "PATCH /sites/acme/apps/blog/status {\"status\": \"curtained\"}");
    propose(ada, "PATCH /groups/eu/apps/blog/status {\"status\": \"curtained\"}");
    propose(
        ada, "POST /import {\"sites\": {\"acme\": {\"name\": \"Other\", \"message\": \"Now\"}}}");
  }

  @Test
  void aDisabledSiteHoldsBackNoOthersCurtainAndGainsNoAppUnseen() {
    Stream.of(
            "site add shut --protected",
            "status --site shut disabled",
            "site edit acme --protected",
            "status --site acme disabled --until 2999-01-01T00:00Z")
        .forEach(rig::run);

    Http.Reply reply =
        send(
            ada,
            "POST /status {\"status\": \"curtained\", \"levels\": [{\"site\": \"acme\"}, {\"site\":"
                + " \"globex\"}, {\"site\": \"shut\"}]}");

    assertThat(reply.body()).contains("Left out", "site shut");
    assertThat(
            Stream.of("acme", "globex", "shut")
                .map(site -> rig.services.store.read().site(site).schedule().status()))
        .containsExactly(Status.CURTAINED, Status.CURTAINED, Status.DISABLED);
    propose(ada, "PATCH /sites/shut/apps/shop/status {\"status\": \"curtained\"}");
  }

  @Test
  void aSiteThatAWindowHasLaunchedCanBeCurtainedAtOnce() {
    Stream.of(
            "status --site acme disabled",
            "status --site acme enabled --from 2001-01-01T00:00Z",
            "site edit acme --protected")
        .forEach(rig::run);

    assertThat(send(ada, "PATCH /sites/acme/status {\"status\": \"curtained\"}").status())
        .isEqualTo(200);
  }

  @Test
  void itsAuthorCannotApproveItThroughAnyTokenOfTheirMakingAndHistoryNamesBoth() {
    rig.run("site edit acme --protected");
    Http eve = rig.user("eve", "admin");
    String csrf = Rig.csrf(eve.get("/"));
    Http own =
        rig.http()
            .with(
                "Authorization",
                "Bearer "
                    + eve.post("/tokens", "csrf", csrf, "name", "own", "role", "admin")
                        .find("value=\"(sg_[\\w-]+)"));
    Http grandchild =
        rig.http()
            .with(
                "Authorization",
                "Bearer "
                    + send(own, "POST /tokens {\"name\": \"next\", \"role\": \"editor\"}")
                        .json("token"));
    assertThat(eve.post("/sites/acme/delete", "csrf", csrf, "confirmed", "true").header("Location"))
        .isEqualTo("/proposals/1");
    long id = propose(own, TITLE);

    assertThat(
            List.of(
                approve(own, 1),
                approve(own, id),
                approve(grandchild, id),
                eve.post("/proposals/" + id + "/approve", "csrf", csrf),
                approve(rig.api("viewer"), id),
                approve(rig.api("editor"), 1)))
        .extracting(Http.Reply::status)
        .containsOnly(403);
    assertThat(approve(rig.api("editor", "globex"), id).status()).isEqualTo(404);
    assertThat(rig.api("viewer", "globex").get("/api/v1/proposals").json("total")).isEqualTo(0L);

    Http sam = rig.user("sam", "editor", "acme");
    sam.post("/proposals/" + id + "/approve", "csrf", Rig.csrf(sam.get("/")), "comment", "Fine");
    assertThat(rig.get("acme", "shop.general.title")).isEqualTo("New");
    assertThat(rig.run("history --limit 1")).contains("token:own (eve), approved by sam");
    assertThat(send(bob, "GET /proposals/" + id).json("comment")).isEqualTo("Fine");
    assertThat(approve(bob, id).status()).isEqualTo(409);

    rig.user("root", "admin");
    assertThat(List.of(rig.run("user edit eve --role viewer"), rig.run("user remove eve")))
        .allMatch(out -> out.matches("(?s).*still work: the token next, .*; the token own, .*"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              PATCH /sites/acme/apps/shop/settings {"general.title": "New"} | set shop.general.title Other --site acme
              PATCH /sites/acme/apps/shop/settings {"general.reviews": false} | set shop.general.reviews true --site acme;reset shop.general.reviews --site acme
              PATCH /sites/acme/apps/shop/settings {"general.reviews": false} | site remove acme;site add acme
              PUT /sites/acme/file?path=/a.css&app=blog x | app remove blog
              PATCH /sites/acme {"hosts": ["new.example"]} | site edit globex --host new.example
              PATCH /sites/acme {"groups": ["plain"]} | set shop.general.reviews false --group plain
          PATCH /sites/acme/apps/wiki/status {"status": "enabled"} | status --app wiki curtained
          DELETE /sites/acme | set shop.general.reviews false --site acme
              POST /import {"sites": {"acme": {"name": "A"}, "new": {}}} | site add NEW
          """)
  void whatHasChangedUnderItMakesItStale(String line, String meanwhile) {
    rig.load(
        "{\"apps\": {\"wiki\": {}}, \"groups\": {\"plain\": {}}, \"sites\": {\"acme\":"
            + " {\"protected\": true}}}");
    long id = propose(ada, line);
    rig.run("set shop.general.title Unrelated --site globex");
    assertThat(send(bob, "GET /proposals/" + id).json("state")).isEqualTo("pending");

    Stream.of(meanwhile.split(";")).forEach(rig::run);
    long revision = rig.revision();

    assertThat(send(bob, "GET /proposals/" + id).json("state")).isEqualTo("stale");
    assertThat(rig.cli("proposal", "show", "" + id).err()).contains("Changed since it was made: ");
    assertThat(approve(bob, id))
        .matches(reply -> reply.status() == 409 && reply.body().contains("is stale"));
    assertThat(rig.revision()).isEqualTo(revision);
    assertThat(
            send(ada, "POST /proposals/" + id + "/reject {\"comment\": \"Too late\"}")
                .json("state"))
        .isEqualTo("rejected");
  }

  @Test
  void ofTwoApprovalsAtOnceOneCounts() {
    rig.run("site edit acme --protected");
    long id = propose(ada, TITLE);

    assertThat(
            Stream.of(bob, rig.api("editor"))
                .map(
                    client ->
                        CompletableFuture.supplyAsync(
                            () -> approve(client, id).status(), task -> new Thread(task).start()))
                .toList())
        .extracting(CompletableFuture::join)
        .containsExactlyInAnyOrder(200, 409);
  }

  @Test
  void aSecretInItIsSealedNeverShownAndOutlastsARotation() {
    Path keys = rig.folder.resolve("keys.json");
    rig.run("keys generate", keys.toString());
    try (Rig sealed = Rig.withSamples("sitegate.key", "", "sitegate.keys", keys.toString())) {
      Stream.of("set shop.payments.api_key old --site acme", "site edit acme --protected")
          .forEach(sealed::run);
      Http.Reply proposal =
          send(
              sealed.api("editor"),
              "PATCH /sites/acme/apps/shop/settings {\"payments.api_key\": \"planted\"}");
      assertThat(
              proposal.body()
                  + sealed.user("ada", "admin").get("/proposals/1").body()
                  + sealed.run("proposal show 1")
                  + sealed.dump())
          .contains("(secret)")
          .doesNotContain("planted");

      Stream.of("keys add", "keys rotate", "keys retire", "proposal approve 1")
          .forEach(sealed::run);

      assertThat(sealed.run("get shop.payments.api_key --site acme --reveal").strip())
          .isEqualTo("planted");
    }
  }

  @Test
  void aDryRunProposesNothingTheCommandLineIsNotHeldAndAPreviewLinkIsToldOnce() {
    rig.run("site edit acme --protected");
    assertThat(send(ada, TITLE.replace("settings", "settings?dryRun")).body()).contains("approval");
    rig.run("set shop.general.title Direct --site acme");
    assertThat(rig.services.proposals.waiting(Rig.ROOT)).isZero();

    String token = send(ada, "POST /sites/acme/previews {}").json("query").toString().split("=")[1];
    assertThat(rig.dump()).doesNotContain(token);
    approve(bob, 1);

    assertThat(rig.services.store.read().site("acme").previews())
        .containsOnlyKeys(Digests.sha256(token));
  }
}
