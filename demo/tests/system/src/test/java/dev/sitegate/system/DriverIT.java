package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.live.Node;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Certificates;
import dev.sitegate.system.rig.Child;
import dev.sitegate.system.rig.Cluster;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The driver within each artifact does what its own manual says. */
class DriverIT {
  private static Cluster database;
  private static Rig rig;
  private static Path server;
  private static Path client;

  @BeforeAll
  static void start() throws Exception {
    database = new Cluster().start();
    server = Certificates.make(database.data, "server", "127.0.0.1");
    client = Certificates.make(database.data, "client", "certified");
    Files.writeString(
        database.data.resolve("pg_hba.conf"),
        """
        host    all postgres  all trust
        hostssl all certified all cert
        hostssl all rotating  all scram-sha-256
        """);
    Files.writeString(
        database.data.resolve("postgresql.auto.conf"), "ssl = on\nssl_ca_file = 'client.crt'\n");
    database.run(
        "create role certified login superuser; create role rotating login superuser password"
            + " 'first'");
    database.close();
    database.start();
    rig = Rig.withSamples("sitegate.store", Cluster.url(database.port));
  }

  @AfterAll
  static void stop() throws IOException {
    rig.close();
    database.close();
  }

  private static String[] secured(String user, String parameters) {
    return new String[] {
      "sitegate.store",
      Cluster.url(database.port) + "?" + parameters,
      "sitegate.store.user",
      user,
      "sitegate.store.password",
      "first",
      "sitegate.cache.dir",
      rig.folder.resolve("cache" + parameters.hashCode()).toString()
    };
  }

  private static String[] certified() {
    return secured(
        "certified",
        "sslmode=verify-full&sslrootcert="
            + server
            + ".crt&sslkey="
            + client
            + ".p12&sslpassword="
            + Certificates.PASSWORD
            + "&sslfactory=org.postgresql.ssl.LibPQFactory&sslhostnameverifier=org.postgresql.ssl.PGjdbcHostnameVerifier");
  }

  @Test
  void theDropInJarTakesTheDriversOwnClassesAndVerifiesWhereAskedTo() throws IOException {
    Path base = rig.folder.resolve("filter");
    Map<String, String[]> webapps =
        Map.of(
            "certified", certified(),
            "unchecked",
                secured(
                    "postgres",
                    "ssl=true&sslmode=require&sslfactory=org.postgresql.ssl.NonValidatingFactory&xmlFactoryFactory=org.postgresql.xml.DefaultPGXmlFactoryFactory"),
            "pinned",
                secured(
                    "postgres",
                    "sslmode=require&sslfactory=org.postgresql.ssl.SingleCertValidatingFactory&sslfactoryarg=file:"
                        + server
                        + ".crt"),
            "deceived", secured("postgres", "sslmode=verify-full&sslrootcert=" + client + ".crt"),
            "anonymous",
                secured("certified", "sslmode=verify-full&sslrootcert=" + server + ".crt"));
    for (Map.Entry<String, String[]> webapp : webapps.entrySet()) {
      new WebappFolder(base.resolve("webapps/" + webapp.getKey()), false, "/")
          .gated(rig.with(webapp.getValue()))
          .dropIn()
          .build();
    }

    try (Container.Running tomcat = Container.TOMCAT_10.start(base, Machine.java())) {
      assertThat(
              Stream.of("certified", "unchecked", "pinned", "deceived", "anonymous")
                  .map(name -> tomcat.http().get("/" + name + "/acme/shop/").status()))
          .as(tomcat.child()::output)
          .containsExactly(200, 200, 200, 503, 503);
    }
  }

  @Test
  void theAgentConnectsWithAClientCertificate() throws IOException {
    Path base = rig.folder.resolve("agent");
    new WebappFolder(base.resolve("webapps/ROOT"), true, "/").build();

    try (Container.Running tomcat =
        Container.TOMCAT_9.start(
            base,
            Machine.java(),
            "-javaagent:" + Built.AGENT + "=" + rig.configFile(certified()))) {
      assertThat(
              Stream.of("/acme/shop/", "/globex/blog/")
                  .map(path -> tomcat.http().get(path).status()))
          .as(tomcat.child()::output)
          .containsExactly(200, 404);
    }
  }

  @Test
  void theAdminConnectsWithAClientCertificate() throws IOException {
    Child export =
        Child.java(
            rig.folder,
            Machine.java(),
            List.of(),
            List.of(
                "-jar",
                Built.ADMIN.toString(),
                "--config",
                rig.configFile(certified()).toString(),
                "export"));

    assertThat(export.status()).as(export::output).isZero();
    assertThat(export.output()).contains("Acme Outlet");
  }

  @Test
  void aRotatedPasswordFileCountsFromTheNextConnection() throws Exception {
    Path file = rig.write("password", "first\n");
    Node node =
        rig.node(
            "sitegate.store.user", "rotating", "sitegate.store.password-file", file.toString());
    assertThat(node.view().isLoaded()).isTrue();

    Files.delete(file);
    database.run(
        "alter role rotating password 'second'; select pg_terminate_backend(pid) from"
            + " pg_stat_activity where usename = 'rotating'");
    await()
        .until(
            () ->
                node.stats().getOutage().contains("the password file " + file + " cannot be read"));
    rig.write("password", "second\n");
    rig.setStatus("initech", "shop", Status.DISABLED);

    assertThat(Rig.shop(rig.caughtUp(node), "initech").status()).isEqualTo(Status.DISABLED);
  }
}
