package dev.sitegate.admin.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class GrantsTest {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void close() {
    rig.close();
  }

  private String eve() {
    return rig.services.accounts.get(Rig.ROOT, "eve").grant().toString();
  }

  @Test
  void aGrantGoesWithItsSiteAndNeverTurnsIntoEverySite() {
    Http browser = rig.user("eve", "editor", "acme");
    Http program = rig.api("editor", "acme", "globex");

    rig.cli("site", "remove", "acme");
    rig.cli("site", "add", "acme");

    assertThat(
            List.of(
                browser.get("/sites/acme").status(),
                program.get("/api/v1/sites/acme").status(),
                program.get("/api/v1/sites/globex").status()))
        .containsExactly(404, 404, 200);

    rig.api("admin").send("PATCH", "/api/v1/users/eve", "{\"role\": \"viewer\"}");
    assertThat(eve()).isEqualTo("viewer of (none)");
    assertThat(rig.api("admin").send("PATCH", "/api/v1/users/eve", "{\"sites\": []}").json("sites"))
        .isEqualTo(List.of());
    assertThat(rig.user("ada", "admin").get("/users/eve").body()).contains("value=\"(none)\"");
  }

  @Test
  void aLimitStaysUntilItIsLifted() {
    rig.services.accounts.add(Rig.ROOT, "eve", Rig.PASSWORD, Grant.of("editor", List.of("acme")));

    rig.cli("user", "edit", "eve", "--role", "viewer");
    assertThat(eve()).isEqualTo("viewer of acme");

    rig.cli("user", "edit", "eve", "--role", "viewer", "--all-sites");
    assertThat(eve()).isEqualTo("viewer of all sites");
  }
}
