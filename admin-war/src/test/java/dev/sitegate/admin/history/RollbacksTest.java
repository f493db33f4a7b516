package dev.sitegate.admin.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Schema;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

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
  void forceDoesNotLetAnEditorBringBackADeletedApp() {
    Result curtained = rig.setStatus("", "blog", Status.CURTAINED);
    rig.services.apps.remove(Rig.ROOT, "blog");
    Actor eve = new Actor("eve", Grant.of("editor", List.of()));

    assertThatThrownBy(() -> rig.services.rollbacks.undo(eve, curtained.revision(), true))
        .hasMessageContaining("needs the role admin");
    assertThat(rig.services.store.read().apps()).doesNotContainKey("blog");
  }
}
