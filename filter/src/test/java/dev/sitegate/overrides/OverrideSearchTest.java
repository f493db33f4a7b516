package dev.sitegate.overrides;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.files.CurtainDesign;
import dev.sitegate.files.CurtainFiles;
import dev.sitegate.live.Node;
import dev.sitegate.live.OwnerFiles;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Scope;
import dev.sitegate.testing.Sites;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OverrideSearchTest implements OverrideSearch.Webapp {
  private static final Scope ACME = Scope.site("acme");
  private static final Scope GOLD = Scope.group("gold");

  private final Node node = Sites.node();
  private final List<String> inWebapp = new ArrayList<>();
  private final Map<String, String> welcomePages = new HashMap<>();

  @Override
  public SiteFolders folders() {
    return new SiteFolders(inWebapp, welcomePages);
  }

  @Override
  public List<String> welcomeFiles(String folder) {
    return List.of("index.html", "index.htm");
  }

  @Override
  public boolean has(String file) {
    return inWebapp.contains(file);
  }

  @Override
  public boolean allowsStored(String path) {
    return !path.startsWith("/guarded/");
  }

  private OverrideSearch search(String site) {
    Catalog catalog = node.view().catalog();
    return new OverrideSearch(
        this, site, OwnerFiles.of(node.files(), catalog, catalog.site(site), "shop"));
  }

  private static String told(OverrideSearch.Candidate file) {
    return file == null
        ? "none"
        : file.stored == null ? file.path : file.path + " of " + file.stored.owner.scope();
  }

  private Stream<String> at(String site, String path) {
    return search(site).at(path).stream().map(OverrideSearchTest::told);
  }

  @Test
  void aStoredFileComesBeforeTheFolderAndTheSitesBeforeItsGroups() {
    inWebapp.add("/WEB-INF/sites/acme/logo.txt");
    Sites.store(node, GOLD, "/logo.txt", "");
    assertThat(at("acme", "/logo.txt"))
        .containsExactly("/logo.txt of group gold", "/WEB-INF/sites/acme/logo.txt");

    Sites.store(node, ACME, "/logo.txt", "");
    assertThat(at("acme", "/logo.txt")).startsWith("/logo.txt of acme");
  }

  @Test
  void noSpellingLeadsToAnotherSitesFile() {
    inWebapp.add("/WEB-INF/sites/acme/logo.txt");
    Sites.store(node, ACME, "/logo.txt", "");

    assertThat(
            Stream.of("/logo.txt", "/../acme/logo.txt", "/WEB-INF/sites/acme/logo.txt")
                .flatMap(path -> at("initech", path)))
        .isEmpty();
  }

  @Test
  void aStoredFileThatWouldSkipAFilterOrRunUnaskedIsPassedOver() {
    Sites.store(node, ACME, "/guarded/a.txt", "");
    Sites.store(node, ACME, "/page.jsp", "");

    assertThat(Stream.of("/guarded/a.txt", "/page.jsp").flatMap(path -> at("acme", path)))
        .isEmpty();
  }

  @Test
  void aStoredWelcomeFileCountsOnlyIfNobodyHasAnEarlierOne() {
    Sites.store(node, ACME, "/help/index.htm", "");
    assertThat(at("acme", "/help/")).containsExactly("/help/index.htm of acme");

    inWebapp.add("/help/index.html");
    assertThat(at("acme", "/help/")).isEmpty();

    welcomePages.put("acme/help/", "/WEB-INF/sites/acme/help/index.html");
    assertThat(at("acme", "/help/")).containsExactly("/WEB-INF/sites/acme/help/index.html");
    assertThat(Stream.of("/help/", "/else/").map(folders()::anyOverrides))
        .containsExactly(true, false);
  }

  @Test
  void eachCurtainThatIsAddedHereComesBeforeThoseBeforeIt() {
    List<Runnable> additions =
        List.of(
            () -> {},
            () -> inWebapp.add(CurtainFiles.HTML),
            () -> inWebapp.add(CurtainFiles.JSP),
            () -> inWebapp.add("/WEB-INF/sites/acme" + CurtainFiles.HTML),
            () -> Sites.store(node, GOLD, CurtainFiles.HTML, ""),
            () -> Sites.store(node, ACME, CurtainFiles.DESIGN, "{}"),
            () -> Sites.store(node, ACME, CurtainFiles.HTML, ""));
    List<String> shown = new ArrayList<>();
    for (Runnable addition : additions) {
      addition.run();
      shown.add(
          told(search("acme")
                  .curtain(
                      "shop", node.view().catalog().statusOf("acme", "shop", Sites.CLOCK.instant()))
                  .choose(design -> CurtainDesign.PLAIN)
                  .page)
              .replace(CurtainFiles.FOLDER, "/"));
    }

    assertThat(shown)
        .containsExactly(
            "none",
            "/curtain.html",
            "/curtain.jsp",
            "/WEB-INF/sites/acme/curtain.html",
            "/curtain.html of group gold",
            "/curtain.json of acme",
            "/curtain.html of acme");
  }
}
