package dev.sitegate.admin.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Schema;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RollbacksTest {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void close() {
    rig.close();
  }

  private Result undo(Result change, boolean force) {
    return rig.services.rollbacks.undo(Rig.ROOT, change.revision(), force);
  }

  @Test
  void undoesOneRevisionAsANewOneAndLeavesLaterChangesAlone() {
    Result curtained = rig.setStatus("acme", "shop", Status.CURTAINED);
    rig.cli("status", "--site", "acme", "--app", "shop", "--message", "Later");

    Result undone = undo(curtained, false);

    assertThat(undone.described().map(Object::toString))
        .containsExactly("~ shop for acme: curtained -> enabled");
    assertThat(rig.services.history.get(Rig.ROOT, curtained.revision() + 2, 0, 1).reason())
        .isEqualTo("Rollback of revision " + curtained.revision());
  }

  @Test
  void aHostThatPlainSqlSpelledOutComesBackOnceInOurSpelling() {
    rig.sql("insert into $ns.host (name, site) values ('[0:0:0:0:0:0:0:1]', 'acme')");
    rig.sql("delete from $ns.host where name like '[%'");

    rig.services.rollbacks.undo(Rig.ROOT, rig.revision(), false);

    assertThat(rig.query("select name from $ns.host where name like '[%'"))
        .containsExactly("[::1]");
  }

  @Test
  void bringsBackADeletedSiteAndADeletedAppWhole() {
    rig.set("acme", "shop.payments.api_key", "planted");
    String before = rig.export();

    undo(rig.services.sites.remove(Rig.ROOT, "acme"), false);
    undo(rig.services.apps.remove(Rig.ROOT, "shop"), false);

    assertThat(rig.export()).isEqualTo(before);
  }

  @Test
  void overwritesALaterChangeOnlyByForce() {
    Result first = rig.set("acme", "shop.general.title", "First");
    rig.set("acme", "shop.general.title", "Second");

    assertThatThrownBy(() -> undo(first, false))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("shop.general.title for acme");
    undo(first, true);

    assertThat(rig.get("acme", "shop.general.title")).isEqualTo("Acme Outlet");
  }

  @Test
  void doesNotTakeAwayWhatWasAddedToANewSiteSince() {
    Result created = rig.load("{\"sites\": {\"new\": {}}}");
    rig.set("new", "shop.general.title", "Mine");

    assertThatThrownBy(() -> undo(created, false))
        .hasMessageContaining("shop.general.title for new");
  }

  @Test
  void neverBringsBackABadValueOrARevokedLink() {
    Result reset = rig.set("globex", "shop.general.page_size", null);
    rig.services.apps.publish(
        Rig.ROOT, Schema.parse(Rig.sample("shop.json").replace("\"min\": 1,", "\"min\": 10,")));
    Result revoked =
        rig.services.previews.revoke(
            Rig.ROOT,
            "acme",
            rig.services.previews.create(Rig.ROOT, "acme", "", Duration.ofHours(1)).link().id());

    assertThatThrownBy(() -> undo(reset, true)).hasMessageContaining("6 is below the minimum, 10");
    assertThat(undo(revoked, false).changes()).isEmpty();
  }

  @Test
  void byForceASiteComesBackWithoutWhatHasNoPlaceAnyMore() {
    Result removed = rig.services.sites.remove(Rig.ROOT, "acme");
    rig.services.apps.remove(Rig.ROOT, "blog");
    rig.cli("site", "edit", "globex", "--host", "acme.example");

    assertThatThrownBy(() -> undo(removed, false)).hasMessageContaining("its app is gone");

    assertThat(undo(removed, true).notes().toString())
        .contains("its app is gone", "another site has that host");
    assertThat(rig.get("acme", "shop.general.title")).isEqualTo("Acme Outlet");
    assertThat(rig.services.store.read().siteOfHost("acme.example")).isEqualTo("globex");
  }

  @Test
  void forceDoesNotBringBackADeletedAppForTheSakeOfItsStatus() {
    Result curtained = rig.setStatus("", "blog", Status.CURTAINED);
    rig.services.apps.remove(Rig.ROOT, "blog");

    assertThat(undo(curtained, true).notes())
        .containsExactly("Left as it is: app blog (it is gone)");
    assertThat(rig.services.store.read().apps()).doesNotContainKey("blog");
  }

  private long made(String command) {
    rig.run(command);
    return rig.revision();
  }

  private List<String> groupsOfAcme() {
    return rig.services.store.read().site("acme").groups();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPairsFirstStatusGoesAndTheValuesThatCameLaterStay(boolean force) {
    List.of(
            "group add gold",
            "status --group gold --app shop enabled",
            "site add hooli --group gold")
        .forEach(rig::run);
    Result disabled = rig.setStatus("hooli", "shop", Status.DISABLED);
    rig.set("hooli", "shop.general.title", "Mine");
    rig.set("hooli", "shop.payments.api_key", "planted");

    undo(disabled, force);

    assertThat(rig.status("hooli", "shop")).isEqualTo(Status.ENABLED);
    assertThat(
            List.of(
                rig.get("hooli", "shop.general.title"), rig.get("hooli", "shop.payments.api_key")))
        .containsExactly("Mine", "planted");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPairsFirstValueGoesAndTheStatusThatCameLaterStays(boolean force) {
    rig.run("site add hooli");
    Result titled = rig.set("hooli", "shop.general.title", "Mine");
    rig.setStatus("hooli", "shop", Status.ENABLED);

    undo(titled, force);

    assertThat(rig.status("hooli", "shop")).isEqualTo(Status.ENABLED);
    assertThat(rig.get("hooli", "shop.general.title")).isEqualTo("Our shop");
  }

  @Test
  void oneWindowGoesAndAnotherStays() {
    long first = made("status --site acme curtained --from 2040-01-01T00:00:00Z");
    rig.run("status --site acme disabled --from 2041-01-01T00:00:00Z");

    rig.run("rollback " + first);

    assertThat(rig.services.store.read().site("acme").schedule().windows())
        .map(Object::toString)
        .containsExactly("disabled from 2041-01-01T00:00:00Z");
  }

  @Test
  void aGroupComesBackAheadOfThoseThatItWonOver() {
    List.of(
            "group add silver",
            "group add eu",
            "group add beta",
            "site edit acme --group silver --group eu")
        .forEach(rig::run);
    long left = made("group leave silver acme");
    rig.run("site edit acme --group eu --group beta");

    rig.run("rollback " + left);

    assertThat(groupsOfAcme()).containsExactly("silver", "eu", "beta");
  }

  @Test
  void anOrderIsUndoneAmongTheGroupsThatAreStillThere() {
    List.of("group add a", "group add b", "group add c", "site edit acme --group a --group b")
        .forEach(rig::run);
    long swapped = made("site edit acme --group b --group a");
    rig.run("site edit acme --group c --group b --group a");

    rig.run("rollback " + swapped);

    assertThat(groupsOfAcme()).containsExactly("c", "a", "b");
  }

  @Test
  void byForceANewSiteLosesWhatItCameWithAndKeepsWhatItHasSince() {
    Result created =
        rig.load(
            "{\"sites\": {\"new\": {\"status\": \"disabled\", \"hosts\": [\"new.example\"]}}}");
    rig.setStatus("new", "shop", Status.ENABLED);
    rig.set("new", "shop.general.title", "Mine");

    assertThat(undo(created, true).described().map(Object::toString))
        .containsExactly("- host new.example of new");
    assertThat(rig.status("new", "shop")).isEqualTo(Status.DISABLED);
  }

  @Test
  void aRemovedSiteDoesNotSlipIntoItsNamesakeAndComesBackOnlyOnce() {
    rig.run("site add hooli");
    rig.set("hooli", "shop.payments.api_key", "planted");
    Result removed = rig.services.sites.remove(Rig.ROOT, "hooli");
    rig.run("site add hooli");

    assertThatThrownBy(() -> undo(removed, false))
        .hasMessageContaining("site hooli (it has been added again)");

    rig.run("site remove hooli");
    undo(removed, false);
    assertThat(undo(removed, false).changes()).isEmpty();
  }

  @Test
  void byForceANewSiteStaysWithItsLaterWindow() {
    long added = made("site add hooli");
    rig.run("status --site hooli curtained --from 2040-01-01T00:00:00Z");

    assertThat(rig.run("rollback --force " + added))
        .contains("site hooli (it has changed since)", "Nothing to change");
  }
}
