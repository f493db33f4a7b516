package dev.sitegate.admin.web;

import static dev.sitegate.admin.testing.Forms.press;
import static dev.sitegate.admin.testing.Forms.text;
import static dev.sitegate.admin.testing.Forms.textAfter;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.catalog.Sites;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Receiver;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.files.CurtainFiles;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.model.StatusInForce;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A page says what visitors get, and a confirmation does what it has shown, once. */
class TruthfulPagesTest {
  private static final String CURTAIN = "/sites/acme/curtain";

  private final Rig rig = Rig.withSamples();
  private final Http ada = rig.user("ada", "admin");

  @AfterEach
  void stop() {
    rig.close();
  }

  private Http.Reply bulk(String filter, String... fields) {
    return press(
        ada,
        "/" + filter,
        "Apply",
        Stream.concat(Stream.of("everyMatch", "true"), Stream.of(fields)).toArray(String[]::new));
  }

  private String confirm(Http.Reply question, String button) {
    return textAfter(ada, press(ada, "/bulk", question, button));
  }

  private String control(String path, String id) {
    return Jsoup.parse(ada.get(path).body()).getElementById(id).select("> .badge, > .why").text();
  }

  @Test
  void curtainingManyLeavesWhatIsDisabledAloneUnlessAskedAndEveryOpeningIsNamed() {
    rig.run("site add fresh");
    assertThat(confirm(bulk("", "level", "blog", "to", "curtained"), "Curtain"))
        .contains("Curtained blog for 2 sites", "Left disabled: fresh, globex");
    assertThat(Stream.of("acme", "fresh", "globex").map(site -> rig.status(site, "blog")))
        .containsExactly(Status.CURTAINED, Status.DISABLED, Status.DISABLED);
    assertThat(text(bulk("", "level", "blog", "to", "curtained", "alsoDisabled", "on")))
        .contains("globex: blog, from disabled to curtained");
    assertThat(text(bulk("", "level", "blog", "to", "enabled")))
        .containsSubsequence(
            "opens something on 4 sites",
            "fresh: blog, from disabled to enabled",
            "globex: blog, from disabled",
            "acme: blog, from curtained");

    rig.setStatus("globex", "", Status.DISABLED);
    confirm(bulk("", "level", "", "to", "curtained"), "Curtain");
    assertThat(rig.status("globex", "shop")).isEqualTo(Status.DISABLED);
  }

  @Test
  void allMatchingOpensOnlyThoseThatWereShown() {
    Http.Reply question = bulk("?app=shop&status=curtained", "to", "enabled");
    rig.setStatus("acme", "shop", Status.CURTAINED);
    confirm(question, "Enable");
    assertThat(List.of(rig.status("initech", "shop"), rig.status("acme", "shop")))
        .containsExactly(Status.ENABLED, Status.CURTAINED);
  }

  @Test
  void aConfirmationThatWouldNowDoSomethingElseAsksAgain() {
    Http.Reply question = bulk("", "level", "shop", "to", "enabled");
    rig.setStatus("acme", "shop", Status.CURTAINED);
    Http.Reply again = press(ada, "/bulk", question, "Enable");
    assertThat(text(again)).contains("Nothing was changed", "acme: shop, from curtained");
    assertThat(rig.status("initech", "shop")).isEqualTo(Status.CURTAINED);
    assertThat(confirm(again, "Enable")).contains("Enabled shop for 2 sites");
  }

  @Test
  void everyListShowsTheCurtainOfAGroupOrAWindow() {
    rig.load(
        "{\"groups\": {\"eu\": {\"windows\": [{\"status\": \"curtained\", \"until\":"
            + " \"2999-01-01T00:00Z\"}]}}, \"sites\": {\"acme\": {\"groups\": [\"eu\"]}}}");
    assertThat(
            List.of(
                control("/", "acme."),
                control("/sites/acme", "acme."),
                control(CURTAIN, "acme."),
                text(ada.get("/sites?q=acme")),
                text(ada.get("/groups"))))
        .allSatisfy(
            shown ->
                assertThat(shown)
                    .contains("Curtained by a window of the group eu")
                    .doesNotContain("Enabled"));
    assertThat(rig.api("viewer").get("/api/v1/sites/acme/status").json("inForce"))
        .isEqualTo("curtained");
    rig.setStatus("initech", "blog", Status.DISABLED);
    assertThat(control("/", "initech.")).isEqualTo("Curtained shop is curtained");

    rig.setStatus("acme", "", Status.CURTAINED);
    assertThat(confirm(bulk("", "level", "", "to", "enabled"), "Enable"))
        .contains(
            "acme stays curtained, by a window of the group eu",
            "initech stays closed while shop is curtained");
  }

  @Test
  void curtainUntilIsOneActionThatTakesTheMessageAndReopens() {
    rig.setStatus("acme", "", Status.CURTAINED);
    for (String year : List.of("2999", "2998")) {
      Http.Reply question =
          press(
              ada,
              CURTAIN,
              "Curtain now",
              "message",
              "Moving",
              "curtainUntil",
              year + "-01-01T09:05",
              "curtainZone",
              "UTC");
      assertThat(text(question))
          .contains("acme: blog, shop, from curtained to enabled on 1 Jan " + year);
      press(ada, CURTAIN, question, "Curtain");
    }
    StatusInForce shop = rig.services.store.read().statusOf("acme", "shop", Instant.now());
    assertThat(List.of(shop.status(), shop.message(), shop.nextChange(), shop.nextStatus()))
        .containsExactly(
            Status.CURTAINED, "Moving", Instant.parse("2998-01-01T09:05:00Z"), Status.ENABLED);

    assertThat(rig.refused("status --site initech --app shop curtained --until 2999-01-01T00:00Z"))
        .contains("can never apply", "--reopen");
    assertThat(
            rig.run(
                "status --site initech --app shop curtained --until 2999-01-01T00:00Z --reopen"))
        .contains("now goes by itself");
    assertThat(rig.run("status --site initech --app shop"))
        .containsPattern("2999-01-01T00:00:00Z +enabled");
  }

  @Test
  void aWindowThatCanNeverApplyIsRefused() {
    rig.setStatus("acme", "", Status.DISABLED);
    assertThat(rig.refused("status --site acme curtained --until 2999-01-01T00:00Z"))
        .contains("can never apply while site acme is disabled");
    assertThat(
            rig.refused(
                "status --site globex curtained --from 2999-01-01T10:00Z --until 2999-01-01T11:00Z"
                    + " --every",
                "daily 02:00-03:00 UTC"))
        .contains("its hours do not occur");
    assertThat(text(press(ada, CURTAIN, "Add window", "from", "2999-01-01T09:05", "zone", "UTC")))
        .contains("can never apply");
    assertThat(rig.run("status --site acme curtained --from 2999-01-01T00:00Z"))
        .contains("has no effect unless");
  }

  @Test
  void aFormThatIsPostedTwiceActsOnceAndBothAnswersAreTrue() {
    Http.Reply site = ada.get("/sites/acme");
    assertThat(
            IntStream.range(0, 4)
                .parallel()
                .mapToObj(i -> ada.copy())
                .map(
                    tab -> textAfter(tab, press(tab, "/sites/acme", site, "Save", "name", "Twice")))
                .toList())
        .allSatisfy(
            shown ->
                assertThat(shown).contains("Saved the site acme").doesNotContain("Somebody else"));
    assertThat(press(ada, "/sites/acme", site, "Save", "name", "Other").status()).isEqualTo(409);

    rig.run("site edit globex --protected");
    String hook = rig.keep(new Receiver()).url();
    for (List<String> form :
        List.of(
            List.of("/webhooks", "Add webhook", "url", hook),
            List.of("/sites/acme/previews", "Create link", "label", "x"),
            List.of("/sites/globex/previews", "Create link", "label", "x"),
            List.of("/sites/globex", "Save", "name", "x"),
            List.of("/tokens", "Create token", "name", "x"))) {
      Http.Reply page = ada.get(form.get(0));
      press(ada, form.get(0), page, form.get(1), form.get(2), form.get(3));
      assertThat(
              textAfter(ada, press(ada, form.get(0), page, form.get(1), form.get(2), form.get(3))))
          .containsPattern("been \\w+ already|waits for approval");
    }
    assertThat(
            Stream.of("webhook", "preview", "proposal", "api_token")
                .map(table -> rig.query("select count(*) from $ns." + table).get(0)))
        .containsExactly("1", "1", "2", "1");
  }

  @Test
  void comparingTakesEqualNumbersForEqualAndShowsWindows() {
    rig.set("acme", "shop.payments.tax_rate", "0.2");
    assertThat(text(ada.get("/compare?left=acme&right=initech")))
        .contains("blog · windows (none) curtained from 2031")
        .doesNotContain("tax_rate");
  }

  @Test
  void searchFindsAPastedUrlAndANameWithoutItsAccents() {
    rig.load("{\"sites\": {\"m1\": {\"name\": \"Müller & Søn\", \"hosts\": [\"*.mm.example\"]}}}");
    Function<String, List<String>> found =
        typed ->
            rig
                .services
                .sites
                .find(Rig.ROOT, rig.services.store.read(), new Sites.Search(typed, "", null, ""))
                .stream()
                .map(Site::id)
                .toList();
    assertThat(
            Stream.of(
                    "muller & son",
                    "MÜLLER",
                    "https://www.mm.example:8443/shop/cart?a=/acme/",
                    "http://shops.example/m1/shop/",
                    "m1.shops.example")
                .map(found))
        .containsOnly(List.of("m1"));
  }

  @Test
  void aSitesHistoryHasWhatItsGroupsDidWhileItWasInThem() {
    rig.run("group add eu");
    for (String step :
        List.of("before", "{\"groups\": [\"eu\"]}", "within", "{\"groups\": []}", "afterwards")) {
      rig.load(
          step.startsWith("{")
              ? "{\"sites\": {\"acme\": " + step + "}}"
              : "{\"groups\": {\"eu\": {\"message\": \"" + step + "\"}}}");
    }
    assertThat(rig.run("history --site acme").lines().filter(line -> line.contains("~ group eu")))
        .singleElement()
        .asString()
        .endsWith("within");
  }

  @Test
  void theDesignerStartsFromWhatIsInheritedAndCanRemoveItsOwn() {
    rig.load(
        "{\"sites\": {\"acme\": {\"groups\": [\"eu\"], \"message\": \"Soon\"}}, \"groups\":"
            + " {\"eu\": {}}}");
    rig.store(
        "--group eu",
        CurtainFiles.DESIGN,
        "{\"title\": \"Of Europe\", \"logo\": \"logo-0123abcd.png\", \"back\":"
            + " \"2001-01-01T00:00Z\"}");
    rig.store("--group eu", CurtainFiles.FOLDER + "logo-0123abcd.png", "stands for a logo");
    assertThat(Jsoup.parse(ada.get("/sites/acme/design").body()).select("#designed").text())
        .isEqualTo("Acme Of Europe Soon");

    press(ada, "/sites/acme/design", "Save", "text", "Ours");
    assertThat(rig.run("file get --site acme " + CurtainFiles.DESIGN))
        .contains("Of Europe", "Ours");
    assertThat(rig.services.store.read().site("acme").fileCount()).isEqualTo(2);
    press(
        ada,
        "/sites/acme/design/remove",
        press(ada, "/sites/acme/design", "Remove this design"),
        "Remove");
    assertThat(rig.services.store.read().site("acme").hasFiles()).isFalse();
  }

  @Test
  void aFilesVersionsCanBeViewedComparedAndRestoredEvenIfItIsMinified() {
    String page = "/sites/acme/files/edit?path=/a.css";
    String minified =
        IntStream.range(0, 20_000).mapToObj(i -> ".c" + i + "{color:red}").collect(joining());
    rig.store("--site acme", "/a.css", minified);
    long first = rig.revision();
    rig.store(
        "--site acme", "/a.css", minified.replace(".c15000{color:red}", ".c15000{color:teal}"));
    assertThat(Jsoup.parse(ada.get(page).body()).select(".diff del, .diff ins").eachText())
        .containsExactly("− .c15000{color:red}", "+ .c15000{color:teal}");

    rig.run("file remove --site acme /a.css");
    assertThat(ada.get(page.replace("edit", "preview") + "&revision=" + first).body())
        .isEqualTo(minified);
    press(ada, page, "Restore version " + first);
    assertThat(rig.run("file get --site acme /a.css")).isEqualTo(minified);
    rig.run("site remove acme");
    rig.run("site add acme");
    assertThat(ada.get(page.replace("edit", "preview") + "&revision=" + first).status())
        .as("of the former site")
        .isEqualTo(404);
  }

  @Test
  void curtainUntilKeepsOpeningHoursAndSaysWhenItWillNotOpen() {
    rig.setStatus("acme", "", Status.CURTAINED);
    rig.run("status --site acme enabled --every", "daily 09:00-17:00 UTC");
    assertThat(rig.run("status --site acme curtained --reopen --until 2999-01-01T20:00Z"))
        .contains("At that time it stays curtained");
    rig.run("site add fresh");
    assertThat(
            rig.refused(
                "status --site fresh --app shop curtained --reopen --until 2999-01-01T20:00Z"))
        .contains("has not been enabled");
  }

  @Test
  void aConfirmationNamesWhatOpensWhenAnotherLevelsCurtainEnds() {
    rig.run("status --app shop curtained --until 2999-01-01T00:00Z");
    assertThat(text(bulk("", "level", "shop", "to", "enabled")))
        .contains("initech: shop, from curtained to enabled on 1 Jan 2999");
  }
}
