package dev.sitegate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.entry;
import static org.awaitility.Awaitility.await;

import dev.sitegate.config.ConfigException;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.settings.BadPathException;
import dev.sitegate.settings.BadValueException;
import dev.sitegate.settings.Choice;
import dev.sitegate.settings.Hashed;
import dev.sitegate.settings.MissingValueException;
import dev.sitegate.settings.Origin;
import dev.sitegate.settings.Rule;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.Setting;
import dev.sitegate.settings.UnknownAppException;
import dev.sitegate.settings.UnknownFieldException;
import dev.sitegate.settings.UnknownSiteException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SiteAppTest {
  static final Setting<Integer> SIZE =
      Setting.integer("shop.general.size").defaultValue(20).rule(Rule.range(0, 200)).build();
  static final Setting<String> TITLE =
      Setting.string("shop.general.title").defaultValue("Shop").build();
  static final Setting<Boolean> OPEN = Setting.bool("shop.general.open").defaultValue(true).build();
  static final Setting<String> NOTE = Setting.text("shop.more.note").build();
  static final Setting<Integer> PIN =
      Setting.integer("shop.more.pin").secret().rule(Rule.range(1000, 9999)).build();
  static final Setting<Hashed> TOKEN =
      Setting.hashed("shop.more.token").rule(Rule.minLength(4)).build();
  static final Setting<String> AISLE =
      Setting.choice("shop.more.aisle").choicesFromApplication().build();
  static final Schema SHOP =
      Schema.of("shop")
          .section("general", "General", SIZE, TITLE, OPEN)
          .section("more", "More", NOTE, PIN, TOKEN, AISLE)
          .build();
  static final Setting<Integer> POSTS =
      Setting.integer("blog.general.posts").defaultValue(3).build();

  private final TestSite site =
      TestSite.open("acme", SHOP, Schema.of("blog").section("general", "", POSTS).build());
  private final SiteApp shop = Sitegate.current();

  @AfterEach
  void close() {
    site.close();
  }

  @Test
  void aValueIsTheSitesThenTheAppsThenTheDefault() {
    assertThat(shop.get(SIZE)).isEqualTo(20);
    assertThat(shop.isSet(SIZE)).isFalse();

    Sitegate.ofApp("shop").set(SIZE, 30);
    assertThat(Sitegate.of("acme", "shop").get(SIZE)).isEqualTo(30);
    assertThat(Sitegate.of("acme", "shop").origin(SIZE)).isEqualTo(Origin.APP);

    shop.set(SIZE, 40);
    assertThat(shop.get(SIZE)).isEqualTo(40);
    assertThat(shop.origin(SIZE)).isEqualTo(Origin.SITE);

    shop.reset(SIZE);
    assertThat(shop.get(SIZE)).isEqualTo(30);
  }

  @Test
  void falseZeroAndTheEmptyTextAreValues() {
    shop.setAll(Map.of("general.size", 0, "general.title", "", "shop.general.open", false));

    assertThat(shop.section("general"))
        .containsExactly(entry("size", 0), entry("title", ""), entry("open", false));
    assertThat(shop.get("general.size", 7)).isZero();
  }

  @Test
  void aSnapshotDoesNotSeeOtherPeoplesChanges() {
    Sitegate.of("acme", "shop").set(SIZE, 5);

    assertThat(shop.get(SIZE)).isEqualTo(20);
    assertThat(Sitegate.of("acme", "shop").get(SIZE)).isEqualTo(5);
  }

  @Test
  void settingManyStoresAllOrNothingAndListsEveryError() {
    BadValueException refusal =
        catchThrowableOfType(
            BadValueException.class,
            () ->
                shop.setAll(
                    Map.of("general.title", "New", "general.size", 500, "general.open", "maybe")));

    assertThat(refusal.errors()).containsOnlyKeys("shop.general.size", "shop.general.open");
    assertThat(refusal)
        .hasMessageContaining("shop.general.size for acme: 500 is above the maximum, 200");
    assertThat(Sitegate.of("acme", "shop").get(TITLE)).isEqualTo("Shop");
  }

  @Test
  void eachMistakeHasItsOwnException() {
    assertThatThrownBy(() -> shop.get("size")).isInstanceOf(BadPathException.class);
    assertThatThrownBy(() -> shop.get("shpo.general.size"))
        .isInstanceOf(UnknownAppException.class)
        .hasMessageContaining("the nearest is shop");
    assertThatThrownBy(() -> shop.get("general.sise"))
        .isInstanceOf(UnknownFieldException.class)
        .hasMessageContaining("the nearest is shop.general.size");
    assertThatThrownBy(() -> shop.section("none")).isInstanceOf(UnknownFieldException.class);
    assertThatThrownBy(() -> shop.set("general.size", null)).isInstanceOf(BadValueException.class);
    assertThatThrownBy(() -> shop.get(NOTE)).isInstanceOf(MissingValueException.class);
    assertThatThrownBy(() -> Sitegate.of("nobody", "shop"))
        .isInstanceOf(UnknownSiteException.class);
    assertThatThrownBy(() -> shop.get(Setting.string("shop.general.size").build()))
        .hasMessageContaining("has the type integer");
    assertThatThrownBy(() -> shop.get("general.size", "20"))
        .hasMessageContaining("has the type integer");
    assertThat(List.of(shop.exists("general.size"), shop.exists("general.sise"), shop.exists("?")))
        .containsExactly(true, false, false);
  }

  @Test
  void aHandleOfAnotherAppReadsThatAppOnTheSameSite() {
    shop.get(SIZE);
    shop.set(POSTS, 9);

    assertThat(
            List.of(
                shop.get(POSTS),
                shop.get(POSTS),
                shop.get(SIZE),
                Sitegate.of("acme", "blog").get(POSTS)))
        .containsExactly(9, 9, 20, 9);
  }

  @Test
  void aSchemaWithMoreFieldsThanSlotsIsReadRightToItsEnd() {
    List<Setting<Integer>> many =
        IntStream.range(0, 300)
            .mapToObj(i -> Setting.integer("big.all.n" + i).defaultValue(i).build())
            .toList();
    try (TestSite big =
        TestSite.open(
            "acme", Schema.of("big").section("all", "", many.toArray(Setting<?>[]::new)).build())) {
      big.set(many.get(299), -1);

      for (int round = 0; round < 2; round++) {
        assertThat(many.stream().mapToInt(Sitegate.current()::get).sum())
            .isEqualTo(298 * 299 / 2 - 1);
      }
    }
  }

  @Test
  void resettingTheAppLeavesOtherAppsAlone() {
    site.set(SIZE, 1).set(TITLE, "x").set(POSTS, 8);

    shop.resetAll();

    assertThat(shop.all())
        .containsOnly(
            entry("general.size", 20), entry("general.title", "Shop"), entry("general.open", true));
    assertThat(shop.get(POSTS)).isEqualTo(8);
  }

  @Test
  void aSecretIsTypedButLeftOutOfMapsAndErrors() {
    shop.set(PIN, 4711);

    assertThat(shop.get(PIN)).isEqualTo(4711);
    assertThat(shop.section("more")).isEmpty();
    assertThatThrownBy(() -> shop.set(PIN, 123456))
        .hasMessage("shop.more.pin for acme: the value is above the maximum, 9999");
  }

  @Test
  void aHashedTokenCanOnlyBeChecked() {
    shop.set("more.token", "open sesame");

    assertThat(Stream.of("open sesame", "open sesamE", "", null).map(shop.get(TOKEN)::matches))
        .containsExactly(true, false, false, false);
    assertThat(shop.get(TOKEN)).hasToString("(hashed)");
    assertThatThrownBy(() -> shop.set("more.token", "abc"))
        .isInstanceOf(BadValueException.class)
        .hasMessageNotContaining("abc");
  }

  @Test
  void aListenerHearsEachChangedValueOnceOnAnotherThreadAndSurvivesItsNeighbour() {
    List<String> heard = new CopyOnWriteArrayList<>();
    Thread caller = Thread.currentThread();
    Sitegate.onChange(
        "shop",
        change -> {
          throw new AssertionError("a broken listener");
        });
    Sitegate.onChange(
        "shop",
        change ->
            heard.add(
                Thread.currentThread() == caller ? "on the caller's thread" : change.toString()));
    Sitegate.onChange(SIZE, change -> heard.add("never")).close();

    Sitegate.ofApp("shop").set(SIZE, 30);
    shop.setAll(Map.of("general.size", 40, "general.title", "Shop"));
    shop.set(PIN, 4711);
    shop.set(POSTS, 1);
    shop.reset(SIZE);
    site.close();

    assertThat(heard)
        .containsExactly(
            "shop.general.size: 20 -> 30",
            "shop.general.size for acme: 30 -> 40",
            "shop.more.pin for acme: (secret)",
            "shop.general.size for acme: 40 -> 30");
  }

  @Test
  void aListenerOnAMisspelledPathIsRefused() {
    assertThatThrownBy(() -> Sitegate.onChange("shop.genral", change -> {}))
        .isInstanceOf(UnknownFieldException.class);
  }

  @Test
  void aClosedOfferLetsGoOfItsSupplier() {
    WeakReference<?> supplied = offerAndClose(new ArrayList<>(List.of(Choice.of("a", "A"))));

    await()
        .until(
            () -> {
              System.gc();
              return supplied.get() == null;
            });
  }

  private static WeakReference<?> offerAndClose(List<Choice> table) {
    Sitegate.offerChoices(AISLE.path(), () -> table).close();
    return new WeakReference<>(table);
  }

  @Test
  void theApplicationOffersChoicesAndRefreshesThem() {
    List<Choice> table = new CopyOnWriteArrayList<>(List.of(Choice.of("a", "A")));
    Sitegate.offerChoices(AISLE.path(), () -> table);
    await().ignoreExceptions().untilAsserted(() -> shop.set(AISLE, "a"));
    assertThatThrownBy(() -> shop.set(AISLE, "b")).hasMessageContaining("is not one of a");

    table.set(0, Choice.of("b", "B"));
    Sitegate.refreshChoices(AISLE.path());

    assertThat(Sitegate.of("acme", "shop").get(AISLE, "withdrawn")).isEqualTo("withdrawn");
    shop.set(AISLE, "b");
    assertThat(shop.get(AISLE)).isEqualTo("b");
  }

  @Test
  void theSiteReachesAnotherThreadOnlyThroughAWrapperAndDoesNotStay() throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    Callable<String> whoami = () -> Sitegate.find().map(SiteApp::siteId).orElse("nobody");

    assertThat(
            List.of(
                pool.submit(whoami).get(),
                pool.submit(Sitegate.wrap(whoami)).get(),
                pool.submit(whoami).get()))
        .containsExactly("nobody", "acme", "nobody");
    assertThat(
            CompletableFuture.supplyAsync(
                    () -> Sitegate.current().siteId(), Sitegate.wrapExecutor(pool))
                .get())
        .isEqualTo("acme");
    pool.shutdown();
  }

  @Test
  void anUnknownSiteIsDisabled() {
    assertThat(List.of(Sitegate.status("acme", "shop"), Sitegate.status("nobody", "shop")))
        .containsExactly(Status.ENABLED, Status.DISABLED);
  }

  @Test
  void anEmptySiteNameDoesNotLeadToTheAppWideValues() {
    assertThatThrownBy(() -> Sitegate.of("", "shop")).isInstanceOf(UnknownSiteException.class);
  }

  @Test
  void aJobGetsTheSitesOnWhichItsAppIsNotDisabled() {
    shop.node()
        .write(
            draft -> {
              Stream.of("zeta", "closed", "beta").forEach(id -> SiteEdits.add(draft, id));
              StatusEdits.setStatus(draft, Scope.site("zeta"), "shop", Status.ENABLED);
              StatusEdits.setStatus(draft, Scope.site("beta"), "shop", Status.CURTAINED);
            });

    assertThat(Sitegate.sites("shop")).map(SiteApp::siteId).containsExactly("acme", "beta", "zeta");
    assertThatThrownBy(() -> Sitegate.sites("shpo")).isInstanceOf(UnknownAppException.class);
  }

  @Test
  void aListenersHandleMustHaveTheSchemasType() {
    assertThatThrownBy(() -> Sitegate.onChange(Setting.string(SIZE.path()).build(), change -> {}))
        .hasMessageContaining("has the type integer, but is read with a handle of the type string");
  }

  @Test
  void aListenerHearsOfAValueThatIsNoLongerAmongTheChoices() {
    List<Choice> table = new CopyOnWriteArrayList<>(List.of(Choice.of("a", "A")));
    Sitegate.offerChoices(AISLE.path(), () -> table);
    Sitegate.refreshChoices(AISLE.path());
    shop.set(AISLE, "a");
    List<String> heard = new CopyOnWriteArrayList<>();
    Sitegate.onChange(AISLE, change -> heard.add(change.toString()));

    table.set(0, Choice.of("b", "B"));
    Sitegate.refreshChoices(AISLE.path());
    site.close();

    assertThat(heard).endsWith("shop.more.aisle for acme: a -> (none)");
  }

  @Test
  void choicesThatWereSlowToComeDoNotReplaceNewerOnes() {
    Thread test = Thread.currentThread();
    CompletableFuture<Void> asked = new CompletableFuture<>();
    CompletableFuture<Void> overtaken = new CompletableFuture<>();
    Sitegate.offerChoices(
        AISLE.path(),
        () -> {
          if (Thread.currentThread().equals(test)) {
            return List.of(Choice.of("new", "New"));
          }
          asked.complete(null);
          overtaken.join();
          return List.of(Choice.of("old", "Old"));
        });
    asked.join();

    Sitegate.refreshChoices(AISLE.path());
    shop.set(AISLE, "new");
    overtaken.complete(null);

    // The first offer and the listeners share a thread, so the offer has ended by then.
    CompletableFuture<Void> ended = new CompletableFuture<>();
    shop.node().runLater(() -> ended.complete(null));
    ended.join();
    assertThat(Sitegate.of("acme", "shop").get(AISLE)).isEqualTo("new");
  }

  @Test
  void aBadSchemaIsAFaultOfTheConfiguration() {
    assertThatThrownBy(
            () ->
                Sitegate.start(
                    Map.of("sitegate.store", "static", "sitegate.schemas", "no-such-folder")))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("no-such-folder");
  }

  @Test
  void aCurtainMessageAloneDoesNotStandInForAMissingStore() {
    assertThatThrownBy(
            () ->
                Sitegate.start(
                    Map.of("sitegate.curtain.message", "Back soon", "sitegate.apps", "shop")))
        .hasMessageContaining("sitegate.store is not set");
  }
}
