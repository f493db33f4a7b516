package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Logs;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.system.probe.Login;
import dev.sitegate.system.rig.Embedded;
import dev.sitegate.system.rig.Unreadable;
import dev.sitegate.system.rig.WebappFolder;
import jakarta.servlet.ServletContainerInitializer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A site's own file gets past nothing that guards the original. */
class OverrideGuardsIT {
  private static final String STAFF_PAGE = "/acme/shop/staff/list.jsp";
  private static final String REFUSED =
      "are not served, because they would skip the filter \"login\"";

  private final Rig rig = new Rig();
  private final Logs logs = rig.keep(new Logs());
  private Embedded server;
  private WebappFolder webapp;
  private Http member;
  private Http stranger;

  @BeforeEach
  void start() throws Exception {
    server = new Embedded(rig, true);
    member = server.http();
    stranger = member.with(Login.HEADER, "/login");
    webapp =
        new WebappFolder(rig.folder.resolve("webapp"), false, "/")
            .gate(Map.of("sitegate.store", "static", "sitegate.routes", "/{site}/**=shop"));
  }

  @AfterEach
  void close() {
    rig.close();
  }

  private void deploy() throws IOException {
    server.deploy("/acme", webapp.build(), context -> {});
  }

  @ParameterizedTest
  @CsvSource({"/*, /shop/staff/*", "/*, *.jsp", "/*, jsp", "/*, *", "*, jsp"})
  void aFileIsNotServedPastAFilterThatComesAfterTheTemplateFilter(String templates, String login)
      throws IOException {
    webapp.templates(templates, WebappFolder.ALL_DISPATCHERS).login(login, "REQUEST");
    deploy();

    assertThat(stranger.get(STAFF_PAGE).status()).isEqualTo(403);
    assertThat(member.get(STAFF_PAGE).body()).contains("base list");
    assertThat(logs.containing(REFUSED)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"/shop/staff/*, REQUEST", "*.jsp, REQUEST", "jsp, REQUEST", "/*, ERROR INCLUDE"})
  void aLaterFilterHoldsBackNoFileThatItWouldNotSee(String login, String dispatchers)
      throws IOException {
    webapp.templates().login(login, dispatchers);
    deploy();

    assertThat(member.get("/acme/shop/logo.txt").body()).startsWith("acme logo");
    assertThat(member.get("/acme/?forward=/WEB-INF/views/home.jsp").body()).contains("acme home");
  }

  @ParameterizedTest
  @CsvSource({"/*, base list", "*, acme list"})
  void anAnnotatedFilterComesLaterUnlessTheTemplateFilterIsMappedByServlet(
      String templates, String page) throws IOException {
    Path xml =
        webapp
            .templates(templates, WebappFolder.ALL_DISPATCHERS)
            .build()
            .resolve("WEB-INF/web.xml");
    Files.writeString(xml, Files.readString(xml).replace("metadata-complete='true'", ""));
    server.deploy("/acme", xml.getParent().getParent(), context -> {});

    assertThat(stranger.get(STAFF_PAGE).status()).isEqualTo(403);
    assertThat(member.get(STAFF_PAGE).body()).contains(page);
    assertThat(logs.containing(REFUSED)).hasSize(templates.equals("*") ? 0 : 1);
  }

  @Test
  void anIndexPageIsNotServedPastALaterFilterOfItsFolder() throws IOException {
    webapp.templates().login("probe", "REQUEST");
    rig.write("webapp/WEB-INF/sites/acme/own/index.jsp", "acme index");
    deploy();

    assertThat(stranger.get("/acme/own/").status()).isEqualTo(403);
  }

  @ParameterizedTest
  @CsvSource({"/*, /*, 1", "/*, *, 1", "*, /*, 0"})
  void aFilterThatCodeHasPutWhoKnowsWhereIsPointedOut(String templates, String login, int warnings)
      throws IOException {
    ServletContainerInitializer first =
        (classes, context) ->
            context.addFilter("login", Login.class).addMappingForUrlPatterns(null, false, login);
    server.deploy(
        "/acme",
        webapp.templates(templates, WebappFolder.ALL_DISPATCHERS).build(),
        context -> context.addServletContainerInitializer(first, null));

    assertThat(stranger.get(STAFF_PAGE).status()).isEqualTo(403);
    assertThat(member.get(STAFF_PAGE).body()).contains("acme list");
    assertThat(logs.containing("skip the filter \"login\" if")).hasSize(warnings);
    assertThat(logs.containing("is not mapped on")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"/*, REQUEST", "/shop/*, REQUEST FORWARD"})
  void aNarrowerTemplateFilterStillServesWhatItSees(String pattern, String dispatchers)
      throws IOException {
    webapp.templates(pattern, dispatchers);
    deploy();

    assertThat(member.get(STAFF_PAGE).body()).contains("acme list");
  }

  @Test
  void theAdviceForALostPreludeIsNoWiderThanItsGroup() throws IOException {
    webapp
        .templates()
        .xml(
            "<jsp-config><jsp-property-group><url-pattern>/shop/page.jsp</url-pattern>"
                + "<include-prelude>/WEB-INF/staff.jspf</include-prelude>"
                + "</jsp-property-group></jsp-config>");
    deploy();

    assertThat(logs.containing("add <url-pattern>/WEB-INF/sites/acme/shop/page.jsp</url-pattern>"))
        .hasSize(1);
  }

  @Test
  void whileWebXmlCannotBeReadNoFileIsServedThatAFilterMayFollow() throws IOException {
    webapp.templates().login("/shop/staff/*", "REQUEST");

    server.deploy("/acme", Unreadable.webXml(webapp.build()), Unreadable::allow);

    assertThat(stranger.get(STAFF_PAGE).status()).isEqualTo(403);
    assertThat(stranger.get("/acme/shop/logo.txt").body()).startsWith("acme logo");
    assertThat(member.get(STAFF_PAGE).body()).contains("base list");
    assertThat(logs.containing("order is unknown while a descriptor cannot be read")).hasSize(1);
  }
}
