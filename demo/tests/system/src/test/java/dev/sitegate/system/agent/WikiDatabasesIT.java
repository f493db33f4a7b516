package dev.sitegate.system.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.SiteDatabase;
import dev.sitegate.system.rig.Visitor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * Unmodified JSPWiki, which looks its DataSource up once, with its users in a database for each
 * site.
 */
@OnlyInMatrix
class WikiDatabasesIT {
  private static final String SCHEMA =
      """
      {"app": "wiki", "sections": [{"name": "db", "fields": [
        {"name": "url", "type": "string", "inject": [{"via": "datasource", "key": "jdbc/UserDatabase"}]},
        {"name": "user", "type": "string", "default": "postgres"}]}]}\
      """;
  private static final String TABLES =
      """
      create table users (uid text, email text, full_name text, login_name text primary key, password text,
        wiki_name text, created timestamp, modified timestamp, lock_expiry timestamp, attributes text);
      create table roles (login_name text, role text)\
      """;
  private static final String PASSWORD = "Qz7!wk-Lm2#xRt9v";

  private final Rig rig = new Rig("sitegate.apps", "").migrate();
  private Http http;

  @AfterEach
  void close() {
    rig.close();
  }

  private SiteDatabase add(String site) throws SQLException {
    SiteDatabase database = SiteDatabase.with(TABLES);
    rig.cli("site", "add", site, "--name", "The " + site);
    rig.set(site, "wiki.db.url", database.url());
    rig.setStatus(site, "wiki", Status.ENABLED);
    return database;
  }

  private void register(String site, String user) {
    Visitor visitor = new Visitor(http.port());
    String login = "/" + site + "/wiki/Login.jsp";
    Http.Reply page =
        await()
            .atMost(Duration.ofMinutes(2))
            .until(() -> visitor.open(login), reply -> reply.status() == 200);
    assertThat(page.body()).contains("The " + site + ":");
    visitor.post(
        login + "?tab=register",
        "X-XSRF-TOKEN",
        page.find("name=\"X-XSRF-TOKEN\"[^>]*value=\"(.*?)\""),
        "action",
        "saveProfile",
        "loginname",
        user,
        "password",
        PASSWORD,
        "password2",
        PASSWORD,
        "fullname",
        "Account " + user,
        "email",
        "");
  }

  @Test
  void twoSitesHaveTwoDatabasesAndAThirdNeedsNoRestart() throws Exception {
    Files.delete(rig.folder.resolve("schemas/shop.json"));
    rig.cli("app", "add", rig.write("schemas/wiki.json", SCHEMA).toString());
    rig.write(
        "templates/@all/wiki/WEB-INF/classes/jspwiki-custom.properties.sitegate",
        """
        jspwiki.applicationName=${sitegate.site.name}
        jspwiki.userdatabase=org.apache.wiki.auth.user.JDBCUserDatabase
        jspwiki.fileSystemProvider.pageDir=pages/${sitegate.site.id}
        jspwiki.basicAttachmentProvider.storageDir=pages/${sitegate.site.id}
        """);
    SiteDatabase acme = add("acme");
    SiteDatabase globex = add("globex");
    Path config =
        rig.configFile(
            "sitegate.mount.wiki.war",
                Built.ROOT.resolve("demo/samples/launcher/target/wiki/jspwiki-war.war").toString(),
            "sitegate.templates.dir", "templates",
            "sitegate.mount.idle", "30m");
    http =
        rig.keep(
                Container.TOMCAT_9.start(
                    rig.folder,
                    Machine.java(),
                    "-Dnet.sf.ehcache.skipUpdateCheck=true",
                    "-Duser.home=" + rig.folder,
                    "-javaagent:" + Built.AGENT + "=" + config))
            .http();

    register("acme", "first");
    register("globex", "second");
    SiteDatabase initech = add("initech");
    register("initech", "third");

    assertThat(List.of(acme, globex, initech))
        .map(database -> database.run("select login_name from users"))
        .containsExactly(List.of("first"), List.of("second"), List.of("third"));
    rig.setStatus("acme", "wiki", Status.DISABLED);
    await().until(() -> acme.connections() == 0);
  }
}
