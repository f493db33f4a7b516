package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.http.Bundled;
import dev.sitegate.admin.server.AdminServlet;
import dev.sitegate.admin.server.Server;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.config.Config;
import dev.sitegate.system.rig.Browser;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Child;
import dev.sitegate.system.rig.Ports;
import dev.sitegate.system.rig.Relay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Signing in at a real OpenID provider, npm's oidc-provider, in a real browser. The admin has a
 * context path, and is reached through a relay on another port.
 */
class SingleSignOnIT {
  private final int providerPort = Ports.next();
  private final Path folder = Built.TARGET.resolve("provider");
  private Rig rig;
  private Browser browser;
  private int port;

  @BeforeEach
  void start() throws IOException {
    Files.writeString(
        Files.createDirectories(folder).resolve("provider.mjs"),
        Bundled.text(getClass(), "/provider.mjs"));
    Files.writeString(
        folder.resolve("package.json"), "{\"dependencies\": {\"oidc-provider\": \"8.8.1\"}}");
    Child install =
        new Child(
            folder,
            List.of(
                Built.program("npm").toString(),
                "install",
                "--ignore-scripts",
                "--no-audit",
                "--no-fund"));
    assertThat(install.status()).as(install.output()).isZero();
    rig = Rig.withSamples();
    Config config =
        Config.of(
            rig.with(
                "sitegate.admin.auth",
                "oidc",
                "sitegate.admin.oidc.issuer",
                "http://127.0.0.1:" + providerPort,
                "sitegate.admin.oidc.client-id",
                "sitegate",
                "sitegate.admin.oidc.client-secret-file",
                rig.write("secret", "a secret: with + odd % signs\n").toString(),
                "sitegate.admin.oidc.roles-claim",
                "access.roles"));
    port =
        rig.keep(
                new Relay(
                    rig.keep(
                            new Server(
                                new AdminServlet(new Services(config, Clock.systemUTC())),
                                "127.0.0.1",
                                0,
                                "/admin"))
                        .port()))
            .port();
    browser = rig.keep(new Browser());
  }

  @AfterEach
  void stop() {
    Optional.ofNullable(rig).ifPresent(Rig::close);
  }

  private Child provider() throws IOException {
    Child provider =
        rig.keep(
            new Child(
                folder,
                List.of(
                    Built.program("node").toString(),
                    "provider.mjs",
                    Integer.toString(providerPort),
                    "http://127.0.0.1:" + port + "/admin")));
    provider.until(() -> provider.output().contains("Listening"));
    await().until(() -> !new Http(port).get("/admin/sign-in").body().contains("cannot be reached"));
    return provider;
  }

  private void signIn(String path, String login) {
    browser
        .open(port, "/admin" + path)
        .press("Sign in with single sign-on")
        .find("[name=login]")
        .sendKeys(login);
    browser.find("[name=password]").sendKeys("any");
    browser
        .andLoad(() -> browser.find("[type=submit]").click())
        .andLoad(() -> browser.find("[type=submit]").click());
  }

  private void signOut() {
    browser.click("Sign out");
    browser
        .shows("Do you want to sign-out")
        .andLoad(() -> browser.find("[name=logout]").click())
        .shows("Sign in with single sign-on");
  }

  @Test
  void aClaimGivesTheRoleThroughAnOutageAndNewKeysAndSigningOutReachesTheProvider()
      throws IOException {
    Child first = provider();
    signIn("/sites", "editor:acme");
    assertThat(browser.shows("the editor_acme", "acme.example").find("main").getText())
        .doesNotContain("Globex");
    assertThat(browser.driver.getCurrentUrl()).endsWith("/admin/sites");
    signOut();

    first.close();
    await()
        .until(
            () ->
                browser
                    .open(port, "/admin/")
                    .find("main")
                    .getText()
                    .contains("provider cannot be reached"));
    browser.pictures("provider-down");
    assertThat(
            new Http(port)
                .with(
                    "Authorization", "Bearer " + rig.run("token add deploy --role viewer").strip())
                .get("/admin/api/v1/sites")
                .status())
        .isEqualTo(200);

    provider();
    rig.run("user add ada@example.com --provider --role editor");
    signIn("/record", "admin");
    browser
        .shows("the admin", "the editor_acme", "Signed out")
        .pictures("record")
        .open(port, "/admin/users")
        .shows("Subject (optional)", "signs in at the provider")
        .pictures("provider-users")
        .open(port, "/admin/account")
        .shows("Your provider keeps");
    signOut();

    // The provider asks for a name again, so its own session has ended too.
    signIn("/", "nobody");
    browser.shows("have no role here", "access.roles").pictures("no-role");
    assertThat(browser.press("Sign in as somebody else").find("[name=login]").isDisplayed())
        .isTrue();
    assertThat(browser.open(port, "/admin/sites").driver.getCurrentUrl()).contains("/sign-in");
    // The provider's own pages ask for a font, which the browser is kept from fetching.
    assertThat(browser.complaints())
        .allMatch(complaint -> complaint.contains("fonts.googleapis.com"));
  }
}
