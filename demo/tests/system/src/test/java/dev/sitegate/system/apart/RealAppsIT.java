package dev.sitegate.system.apart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.JspWiki;
import dev.sitegate.system.rig.Nginx;
import dev.sitegate.system.rig.Visitor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * The main job, on applications and frameworks that others wrote: the manual's four lines, nginx in
 * front, two sites at the root of their hosts, and a third that is added while they run.
 */
class RealAppsIT {
  private static final String WORK = "anvils";

  /** What a visitor does in an application. */
  private interface Job {
    /** Signs in, and creates something with {@link #WORK} in it. */
    void create(Http visitor);

    /** Whether the login that {@link #create} got counts, for a visitor who brings it along. */
    boolean isSignedIn(Http visitor);

    /** What a new visitor sees of the site's data, after signing in if need be. */
    String look(Http visitor);
  }

  private final Rig rig = Deployed.rig("acme", "globex");
  private Deployed server;
  private Nginx nginx;

  @AfterEach
  void close() {
    Stream.ofNullable(nginx).forEach(Nginx::close);
    server.close();
  }

  private void start(Path war, String path, String... sites) throws IOException {
    Stream.ofNullable(nginx).forEach(Nginx::close);
    server.start(
        "sitegate.mount.shop.war",
        war.toString(),
        "sitegate.mount.shop.at",
        "/",
        "sitegate.mount.shop.home",
        "homes",
        "sitegate.hosts",
        "{site}" + Deployed.DOMAIN);
    nginx = Nginx.before(server.port(), rig.folder.resolve("nginx"));
    server.up(path, sites);
  }

  private Http visit(String site) {
    return server.site(site).at(nginx.port());
  }

  private void keepsSitesApart(Container tomcat, Path war, String path, Job job)
      throws IOException {
    server = new Deployed(rig, tomcat);
    start(war, path, "acme", "globex");
    Http pat = visit("acme");
    job.create(pat);
    Deployed.add(rig, "initech");
    server.up(path, "initech");

    for (String other : List.of("globex", "initech")) {
      assertThat(job.isSignedIn(pat)).as("on acme").isTrue();
      assertThat(job.isSignedIn(pat.copy().with("Host", other + Deployed.DOMAIN)))
          .as("on " + other)
          .isFalse();
      assertThat(job.look(visit(other))).doesNotContain(WORK);
    }
    assertThat(job.look(visit("acme"))).contains(WORK);
    assertThat(visit("nobody").get(path).status()).isEqualTo(404);
    assertThat(server.problems()).isEmpty();

    rig.setStatus("initech", "shop", Status.DISABLED);
    start(war, path, "globex", "acme");
    assertThat(job.isSignedIn(pat.copy().at(nginx.port()).with("Host", "globex" + Deployed.DOMAIN)))
        .isFalse();
    assertThat(job.look(visit("globex"))).doesNotContain(WORK);
    assertThat(job.look(visit("acme"))).contains(WORK);
    assertThat(server.child().output()).doesNotContain("share the folder", "AGENT ERROR");
  }

  private static Path app(String name) {
    return Built.ROOT.resolve("demo/tests/apps/" + name + "/target/app.war");
  }

  @Test
  void h2sConsoleHasADatabaseInEachSitesHome() throws IOException {
    keepsSitesApart(
        Container.TOMCAT_11,
        app("h2"),
        "/console/",
        new Job() {
          private String session;

          private String signIn(Http visitor) {
            String id = visitor.get("/console/").find("jsessionid=(\\w+)");
            assertThat(
                    visitor
                        .post(
                            "/console/login.do?jsessionid=" + id,
                            "driver",
                            "org.h2.Driver",
                            "url",
                            "jdbc:h2:~/test",
                            "user",
                            "sa",
                            "password",
                            "")
                        .body())
                .contains("frameset");
            return id;
          }

          private String query(Http visitor, String id, String sql) {
            return visitor.post("/console/query.do?jsessionid=" + id, "sql", sql).body();
          }

          @Override
          public void create(Http visitor) {
            session = signIn(visitor);
            query(visitor, session, "create table \"" + WORK + "\" (id int); checkpoint");
          }

          @Override
          public boolean isSignedIn(Http visitor) {
            return query(visitor, session, "select 6 * 7").contains("<td>42</td>");
          }

          @Override
          public String look(Http visitor) {
            String tables = query(visitor, signIn(visitor), "show tables");
            assertThat(tables).contains("TABLE_NAME");
            return tables;
          }
        });
    assertThat(rig.folder.resolve("homes/acme/test.mv.db")).exists();
  }

  @Test
  @OnlyInMatrix
  void wicketKeepsItsUploadsInEachSitesTemporaryFolder() throws IOException {
    keepsSitesApart(
        Container.TOMCAT_10,
        app("wicket"),
        "/uploads/",
        new Job() {
          private String at;

          private Http.Reply follow(Http visitor, Http.Reply first) {
            Http.Reply reply = first;
            while (reply.status() / 100 == 3) {
              at = Visitor.resolve(at, reply.header("Location"));
              reply = visitor.get(at);
            }
            return reply;
          }

          private Http.Reply open(Http visitor) {
            at = "/uploads/";
            return follow(visitor, visitor.get(at));
          }

          private String action(Http.Reply page) {
            at =
                Visitor.resolve(at, page.find("<form[^>]* action=\"(.*?)\"").replace("&amp;", "&"));
            return at;
          }

          private Http.Reply signIn(Http visitor) {
            Http.Reply page =
                follow(
                    visitor,
                    visitor.post(action(open(visitor)), "username", "pat", "password", "secret"));
            assertThat(page.body()).contains("Our uploads");
            return page;
          }

          @Override
          public void create(Http visitor) {
            String form =
                "--x\r\nContent-Disposition: form-data; name=\"file\"; filename=\""
                    + WORK
                    + ".txt\"\r\n\r\nheavy\r\n--x--\r\n";
            visitor
                .with("Content-Type", "multipart/form-data; boundary=x")
                .send("POST", action(signIn(visitor)), form);
          }

          @Override
          public boolean isSignedIn(Http visitor) {
            return open(visitor).body().contains("Our uploads");
          }

          @Override
          public String look(Http visitor) {
            return signIn(visitor).body();
          }
        });
    assertThat(rig.folder.resolve("homes/acme/tmp/uploads/anvils.txt")).hasContent("heavy");
  }

  @Test
  void shirosOwnSessionsStayApartAndItsRememberMeCookieIsNamed() throws IOException {
    keepsSitesApart(
        Container.TOMCAT_9,
        app("shiro"),
        "/",
        new Job() {
          @Override
          public void create(Http visitor) {
            look(visitor);
            visitor.post("/", "note", WORK);
          }

          @Override
          public boolean isSignedIn(Http visitor) {
            return visitor.get("/").body().contains("Signed in as pat");
          }

          @Override
          public String look(Http visitor) {
            visitor.post("/login.jsp", "username", "pat", "password", "secret");
            return visitor.get("/").find("Notes: (.*)");
          }
        });

    Http remembered = visit("acme");
    remembered.post("/login.jsp", "username", "pat", "password", "secret", "rememberMe", "on");
    remembered.with("Host", "globex" + Deployed.DOMAIN).get("/");
    assertThat(server.problem("cookie")).contains("\"rememberMe\" was set by acme", "its own key");
  }

  @Test
  @OnlyInMatrix
  void jspWikiHasPagesAndAccountsForEachSite() throws IOException {
    keepsSitesApart(
        Container.TOMCAT_9,
        Built.ROOT.resolve("demo/samples/launcher/target/wiki/jspwiki-war.war"),
        "/Wiki.jsp?page=Main",
        new Job() {
          @Override
          public void create(Http visitor) {
            JspWiki.register(visitor);
            JspWiki.write(visitor, "Stock", "We have " + WORK);
          }

          @Override
          public boolean isSignedIn(Http visitor) {
            return JspWiki.isSignedIn(visitor);
          }

          @Override
          public String look(Http visitor) {
            return visitor.get("/Wiki.jsp?page=Stock").body();
          }
        });

    assertThat(Stream.of("acme", "globex").map(site -> JspWiki.signsIn(visit(site))))
        .containsExactly(true, false);
    assertThat(rig.folder.resolve("homes/acme/jspwiki-files/Stock.txt")).exists();
  }
}
