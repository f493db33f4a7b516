package dev.sitegate.admin.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.admin.catalog.Sites;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.FileEdits;
import dev.sitegate.edit.GroupEdits;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The write path judges a draft by its changes, whichever service has made it. */
class RightsTest {
  private static final Actor OF_ACME = new Actor("ed", Grant.of("editor", List.of("acme")));
  private static final Actor EDITOR = new Actor("eve", Grant.of("editor", List.of()));
  private static final Actor VIEWER = new Actor("val", Grant.LEAST);

  private static Rig rig;

  @BeforeAll
  static void start() {
    rig = Rig.withSamples();
    rig.run("group add gold");
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  private static Arguments edit(String what, String least, Consumer<Draft> edit) {
    return Arguments.of(what, least, edit);
  }

  private static Consumer<Draft> curtain(Scope scope, String app) {
    return draft -> StatusEdits.setStatus(draft, scope, app, Status.CURTAINED);
  }

  private static Consumer<Draft> file(String path) {
    return draft -> FileEdits.put(draft, Key.file(Scope.site("acme"), "", path), new byte[1]);
  }

  static Stream<Arguments> edits() {
    Scope acme = Scope.site("acme");
    return Stream.of(
        edit("its own status", "ed", curtain(acme, "shop")),
        edit("its own name", "ed", draft -> SiteEdits.describe(draft, "acme", "New", "")),
        edit("an image", "ed", file("/logo.png")),
        edit("another site's status", "eve", curtain(Scope.site("globex"), "shop")),
        edit("a group's status", "eve", curtain(Scope.group("gold"), "")),
        edit("an app's status", "eve", curtain(Scope.APP_WIDE, "shop")),
        edit("a host", "eve", draft -> SiteEdits.addHost(draft, "acme", "new.example")),
        edit("a place in a group", "eve", draft -> GroupEdits.join(draft, "acme", "gold")),
        edit("a new site", "eve", draft -> SiteEdits.add(draft, "hooli")),
        edit("a script", "root", file("/a.js")),
        edit("a protection", "root", draft -> StatusEdits.setProtected(draft, acme, "", true)),
        edit("a site's removal", "root", draft -> SiteEdits.remove(draft, "acme")),
        edit("a group's removal", "root", draft -> GroupEdits.remove(draft, "gold")),
        edit("a new app", "root", draft -> AppEdits.ensure(draft, "wiki")),
        edit("an app's description", "root", draft -> AppEdits.describe(draft, "shop", "New")),
        edit(
            "the key that seals",
            "root",
            draft ->
                draft.put(new Key(Kind.ACTIVE_KEY, "", "", "default"), Codec.KEY_ID.write("1"))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("edits")
  void eachChangeTakesItsRight(String what, String least, Consumer<Draft> edit) {
    boolean allowed = false;
    for (Actor actor : List.of(VIEWER, OF_ACME, EDITOR, new Actor("root", Grant.EVERYTHING))) {
      allowed |= actor.name().equals(least);
      if (allowed) {
        assertThat(rig.services.store.write(actor.trying(true), edit).changes()).isNotEmpty();
      } else {
        assertThatThrownBy(
                () -> rig.services.store.write(actor, edit), "%s by %s", what, actor.name())
            .isInstanceOfSatisfying(
                Refusal.class,
                refusal -> assertThat(refusal.why()).isEqualTo(Refusal.Why.FORBIDDEN));
      }
    }
  }

  @Test
  void anEditorsCloneGetsTheScriptsThatAnAdminHasStored() {
    rig.store("--site initech", "/a.js", "go()");

    Result cloned =
        rig.services.sites.create(
            EDITOR, "copy", new Sites.Details(null, null, null, null, null), "initech");

    assertThat(cloned.after().site("copy").file("", "/a.js")).isNotNull();
  }

  @Test
  void aRevisionWithAKindOfALaterVersionIsNotRolledBack() {
    rig.set("acme", "shop.general.title", "Later");
    long revision = rig.revision();
    rig.sql(
        "insert into $ns.change (revision, kind, site, app, name, after) values ("
            + revision
            + ", 'site_later', 'acme', '', '', '{}')");

    assertThatThrownBy(() -> rig.services.rollbacks.undo(OF_ACME, revision, true))
        .hasMessageContaining("\"site_later\", which this version does not know");
    assertThat(rig.get("acme", "shop.general.title")).isEqualTo("Later");
  }
}
