package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sitegate.SiteApp;
import dev.sitegate.admin.testing.Logs;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.live.Node;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Status;
import dev.sitegate.settings.BadValueException;
import dev.sitegate.settings.Origin;
import dev.sitegate.store.CatalogUpdate;
import dev.sitegate.store.StoreException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What every store owes a node. PostgreSQL's needs the admin's migrations, so this is a system
 * test.
 */
class StoreContractIT {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void close() {
    rig.close();
  }

  private String[] store(String kind) {
    return switch (kind) {
      case "file" ->
          new String[] {
            "sitegate.store", "file:" + rig.write("sites.json", Rig.sample("sites.json"))
          };
      case "static" ->
          new String[] {
            "sitegate.store",
            "static",
            "sitegate.status",
            "Curtained",
            "sitegate.curtain.message",
            "Back after stocktaking."
          };
      default -> new String[0];
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "file", "static"})
  void givesStatusesMessagesAndDefaultsAndStaysPutWhileNothingChanges(String kind) {
    Node node = rig.node(store(kind));
    SiteApp shop = Rig.shop(node, "initech");

    assertThat(List.of(shop.status(), shop.message(), shop.get("general.title")))
        .containsExactly(Status.CURTAINED, "Back after stocktaking.", "Our shop");
    assertThat(node.replica().store().fetch(node.view().catalog().revision())).isEmpty();
    assertThat(node.replica().store().fetch(new Revision(0, "from elsewhere")))
        .singleElement()
        .matches(CatalogUpdate::isReload);
    assertThat(node.view().find("WEB-INF", 0)).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "file", "static"})
  void aPinWinsOverIt(String kind) {
    SiteApp shop =
        Rig.shop(
            rig.node(
                Stream.concat(
                        Arrays.stream(store(kind)),
                        Stream.of("sitegate.value.shop.general.page_size", "3"))
                    .toArray(String[]::new)),
            "globex");

    assertThat(List.of(shop.get("general.page_size"), shop.origin("general.page_size")))
        .containsExactly(3, Origin.PINNED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "file"})
  void aWriteShowsAtOnceOnItsNodeAndSoonOnAnotherWhoseListenerHearsIt(String kind) {
    String[] store = store(kind);
    Node writer = rig.node(store);
    Node other = rig.node(store);
    List<String> heard = new CopyOnWriteArrayList<>();
    Stream.of(writer, other)
        .forEach(node -> node.addListener(change -> heard.add(change.field().toString())));

    Rig.shop(writer, "acme").setAll(Map.of("general.page_size", 9, "payments.api_key", "planted"));

    assertThat(Rig.shop(writer, "acme").get("general.page_size")).isEqualTo(9);
    await().until(() -> heard.size() == 4);
    assertThat(heard)
        .containsExactlyInAnyOrder(
            "shop.general.page_size",
            "shop.payments.api_key",
            "shop.general.page_size",
            "shop.payments.api_key");
    assertThat(
            Stream.of("payments.api_key", "general.title", "payments.tax_rate")
                .map(Rig.shop(other, "acme")::get))
        .containsExactly("planted", "Acme Outlet", new BigDecimal("0.19"));
    assertThat(Rig.shop(other, "initech").get("general.page_size")).isEqualTo(25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "file"})
  void aRefusedWriteAndAReadLeaveNoTrace(String kind) {
    Node node = rig.node(store(kind));
    Revision before = node.view().catalog().revision();

    Rig.shop(node, "acme").all();
    assertThatThrownBy(
            () ->
                Rig.shop(node, "acme")
                    .setAll(Map.of("general.title", "New", "general.page_size", 0)))
        .isInstanceOf(BadValueException.class);

    assertThat(node.replica().store().fetch(before)).isEmpty();
  }

  @Test
  void theStaticStoreSaysThatItCannotBeWritten() {
    assertThatThrownBy(() -> Rig.shop(rig.node(store("static")), "any").set("general.title", "x"))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("cannot be changed");
  }

  @Test
  void aBrokenEditOfTheFileKeepsTheLastGoodViewAndLogsLineAndCause() {
    Logs logs = rig.keep(new Logs());
    Node node = rig.node(store("file"));

    rig.write(
        "sites.json",
        Rig.sample("sites.json").replace("\"curtained\", \"message\"", "\"enabeld\", \"message\""));
    await()
        .until(
            () ->
                logs.containing(
                            "line 26, sites.initech.apps.shop.status: \"enabeld\" is not a status")
                        .size()
                    == 1);
    rig.write("sites.json", Rig.sample("sites.json").replace("\"Globex\",", "\"Globex\""));
    await()
        .until(
            () ->
                logs.containing(
                            "line 18: invalid JSON near column 7: a comma or a closing bracket is"
                                + " missing")
                        .size()
                    == 1);
    assertThat(Rig.shop(node, "initech").status()).isEqualTo(Status.CURTAINED);

    rig.write(
        "sites.json",
        Rig.sample("sites.json").replace("\"curtained\", \"message\"", "\"Enabled\", \"message\""));
    await().until(() -> Rig.shop(node, "initech").status() == Status.ENABLED);
  }
}
