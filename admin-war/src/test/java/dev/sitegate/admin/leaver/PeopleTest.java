package dev.sitegate.admin.leaver;

import static dev.sitegate.admin.testing.Forms.press;
import static dev.sitegate.admin.testing.Forms.text;
import static dev.sitegate.admin.testing.Forms.textAfter;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Receiver;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.config.Config;
import java.time.Clock;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Whose a token is, and what becomes of all that a person has. */
class PeopleTest {
  private static final String SETTINGS = "/sites/acme/apps/shop/settings";

  private final Rig rig = Rig.withSamples();

  @AfterEach
  void stop() {
    rig.close();
  }

  private Http token(String options) {
    return rig.http().with("Authorization", "Bearer " + rig.run("token add " + options).strip());
  }

  private static Http.Reply decide(Http token, String verb) {
    return token.send("POST", "/api/v1/proposals/1/" + verb, "");
  }

  private void eveProposes() {
    rig.run("site edit acme --protected");
    Http eve = rig.user("eve", "editor");
    assertThat(text(eve.get(SETTINGS))).contains("Protected.").doesNotContain("Proposal 1");
    press(eve, SETTINGS, "Save", "general.title", "New");
    assertThat(text(eve.get(SETTINGS)))
        .contains("Proposal 1 is waiting")
        .containsOnlyOnce("Proposal 1 would change this");
  }

  @Test
  void aTokenCountsAsItsHolderAndTheDoctorNamesThoseWithNone() {
    eveProposes();
    rig.user("sam", "editor");
    assertThat(rig.refused("token add t --role editor --for evf")).contains("no user", "eve");
    assertThat(decide(token("hers --role editor --for Eve"), "approve").body())
        .contains("your own");
    token("loose --role editor");
    token("reader --role viewer");
    assertThat(rig.run("doctor")).containsPattern("(?i)warn.*have no holder.*: loose\\. Make");

    assertThat(decide(token("his --role editor --for sam"), "approve").status()).isEqualTo(200);
    assertThat(rig.run("history --limit 1")).contains("eve, approved by token:his (sam)");
  }

  @Test
  void whereOnlyPeopleApproveNoTokenDoes() {
    rig.keys.put("sitegate.admin.approvals", "people");
    eveProposes();
    Http sam = rig.user("sam", "editor");
    assertThat(decide(token("his --role admin --for sam"), "approve").body())
        .contains("No token approves");
    press(sam, "/proposals/1", "Approve");
    assertThat(rig.get("acme", "shop.general.title")).isEqualTo("New");
  }

  @Test
  void aTokenForOneSiteCannotWithdrawItsHoldersWiderProposal() {
    rig.run("app edit shop --protected");
    press(rig.user("eve", "editor"), "/apps/shop/settings", "Save", "general.title", "New");
    assertThat(decide(token("narrow --role editor --site acme --for eve"), "reject").status())
        .isEqualTo(403);
    assertThat(decide(token("wide --role editor --for eve"), "reject").status()).isEqualTo(200);
  }

  @Test
  void aProposalWhoseLinkHasExpiredIsStale() {
    rig.run("site edit acme --protected");
    rig.api("editor").send("POST", "/api/v1/sites/acme/previews", "{\"lifetime\": \"1h\"}");
    rig.sql("update $ns.proposal_change set after = jsonb_set(after, '{expires}', '1000')");
    assertThat(decide(rig.api("admin"), "approve").body())
        .contains("stale", "its time has run out");
  }

  @Test
  void onePageListsAllThatALeaverHasAndEndsIt() {
    Http ada = rig.user("ada", "admin");
    Http dave = rig.user("dave", "admin");
    String secret =
        press(dave, "/tokens", "Create token", "name", "robot", "role", "admin")
            .find("value=\"(sg_[^\"]+)");
    Http robot = rig.http().with("Authorization", "Bearer " + secret);
    robot.send("POST", "/api/v1/webhooks", "{\"url\": \"" + rig.keep(new Receiver()).url() + "\"}");
    robot.send("POST", "/api/v1/sites/globex/previews", "{\"label\": \"By robot\"}");
    press(dave, "/sites/globex/previews", "Create link", "label", "By hand");
    press(ada, "/sites/globex/previews", "Create link", "label", "Of ada");
    eveProposes();
    decide(robot, "reject");
    press(dave, SETTINGS, "Save", "general.title", "Mine");

    Http.Reply question = press(ada, "/users/dave", "Remove user");
    assertThat(dave.get("/").status()).isEqualTo(200);
    assertThat(textAfter(ada, press(ada, "/users/dave/delete", question, "Remove")))
        .contains("The token robot", "Webhook 1", "By robot", "By hand", "Proposal 2")
        .doesNotContain("Of ada");
    press(ada, "/person?name=dave", press(ada, "/person?name=dave", "End the ticked"), "End them");

    assertThat(rig.run("user show dave --json").strip()).isEqualTo("[]");
    assertThat(robot.get("/api/v1/me").status()).isEqualTo(401);
    assertThat(rig.services.store.read().site("globex").previews()).hasSize(1);
    assertThat(rig.run("proposal show 2")).contains("rejected");

    // Another token of that name is not his.
    token("robot --role editor").send("PATCH", "/api/v1/sites/initech", "{\"name\": \"Later\"}");
    assertThat(text(ada.get("/history?author=dave")))
        .contains("By robot", "Proposal 1 token:robot (dave)")
        .doesNotContain("Later");
    assertThat(text(ada.get("/record?q=dave"))).contains("Added webhook 1", "Rejected proposal 1");
  }

  @Test
  void theApiAndTheCommandLineEndItToo() {
    rig.user("dave", "editor");
    token("his --role editor --for dave");
    Http api = rig.api("admin");
    assertThat(api.send("DELETE", "/api/v1/belongings?name=dave&dryRun", "").json("total"))
        .isEqualTo(3L);
    assertThat(rig.run("user end dave")).contains("the account dave", "1 sign-in", "the token his");
    assertThat(api.get("/api/v1/belongings?name=dave").json("total")).isEqualTo(0L);
  }

  @Test
  void aNewPasswordEndsTheLockOut() {
    rig.user("dave", "editor");
    IntStream.range(0, 5).forEach(i -> Rig.signIn(rig.http(), "", "dave", "guess " + i));
    assertThat(Rig.signIn(rig.http(), "", "dave", Rig.PASSWORD).status()).isEqualTo(429);
    rig.services.accounts.update(Rig.ROOT, "dave", null, "quite another password");
    assertThat(Rig.signIn(rig.http(), "", "dave", "quite another password").status())
        .isEqualTo(303);
  }

  @Test
  void whoeverMadeATokenForSomebodyElseIsNotItsSecondPerson() {
    rig.run("site edit acme --protected");
    rig.user("bob", "admin");
    Http ada = rig.user("ada", "admin");
    Http bobs =
        rig.http()
            .with(
                "Authorization",
                "Bearer "
                    + press(
                            ada,
                            "/tokens",
                            "Create token",
                            "name",
                            "bobs",
                            "role",
                            "admin",
                            "for",
                            "bob")
                        .find("value=\"(sg_[^\"]+)"));
    Http next =
        rig.http()
            .with(
                "Authorization",
                "Bearer "
                    + bobs.send(
                            "POST", "/api/v1/tokens", "{\"name\": \"next\", \"role\": \"editor\"}")
                        .json("token"));
    press(ada, SETTINGS, "Save", "general.title", "New");
    assertThat(List.of(decide(bobs, "approve").body(), decide(next, "approve").body()))
        .allMatch(body -> body.contains("has seen its secret"));

    bobs.send("PATCH", "/api/v1/sites/acme", "{\"name\": \"By bob\"}");
    assertThat(
            rig.services.proposals.whyNot(
                new Actor("ada", Grant.EVERYTHING),
                rig.services.proposals.get(Rig.ROOT, 2).proposal()))
        .isEmpty();
    Services strict =
        rig.keep(
            new Services(
                Config.of(rig.with("sitegate.admin.approvals", "people")), Clock.systemUTC()));
    assertThat(
            strict.proposals.whyNot(
                new Actor("ada", Grant.EVERYTHING), strict.proposals.get(Rig.ROOT, 2).proposal()))
        .isPresent();
  }
}
