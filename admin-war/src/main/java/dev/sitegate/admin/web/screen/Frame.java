package dev.sitegate.admin.web.screen;

import static java.util.Objects.requireNonNull;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.http.Params;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import dev.sitegate.secrets.Digests;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What every page knows of its request.
 *
 * @param user null on the pages that need no sign-in
 * @param spread how far the flash's revision has got, if it has one
 * @param waiting how many proposals are open
 * @param answersPost whether its forms hold what was typed rather than what is stored
 * @param assets a digest of the styles and scripts
 */
public record Frame(
    String base,
    String path,
    Params query,
    @Nullable Actor user,
    String csrf,
    @Nullable Flash flash,
    LiveNodes.@Nullable Spread spread,
    int waiting,
    Guard guard,
    boolean answersPost,
    Instant now,
    String assets) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm 'UTC'", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);

  public Actor actor() {
    return requireNonNull(user);
  }

  public boolean isAdmin() {
    return actor().is(Role.ADMIN);
  }

  public boolean isCustomer() {
    return actor().isCustomer();
  }

  /** Tells this drawing of a form from every other, for {@link FormPosts}. */
  public String drawn() {
    return Digests.randomToken(9);
  }

  /** The page that lists all that is one person's. */
  public String personUrl(String name) {
    return base + PagePaths.person(name);
  }

  public String url(String target) {
    return base + target;
  }

  /** This page with one parameter changed. */
  public String with(String name, Object value) {
    return base + path + query.with(name, value);
  }

  public String asset(String name) {
    return base + "/assets/" + name + "?v=" + assets;
  }

  public String ownerUrl(Scope scope) {
    return base + PagePaths.owner(scope);
  }

  /** A page about one stored file, such as {@code edit}. */
  public String fileUrl(String page, Key file) {
    return base + PagePaths.file(page, file);
  }

  public String historyUrl(Scope scope, String app) {
    return base
        + "/history"
        + new Params().with(scope.isGroup() ? "group" : "site", scope.id()).with("app", app);
  }

  /** The entry of the navigation under which a site's, a group's or else an app's pages stand. */
  public static String section(Scope scope) {
    return scope.isAppWide() ? "Apps" : scope.isGroup() ? "Groups" : "Sites";
  }

  public String appUrl(String id) {
    return base + PagePaths.app(id);
  }

  public String designUrl(Scope scope, String feature) {
    return base + PagePaths.design(scope, feature);
  }

  /** One of the designer's actions, such as {@code /remove}. */
  public String designUrl(Scope scope, String feature, String action) {
    return designUrl(scope, feature).replaceFirst("(?=\\?|$)", action);
  }

  public String curtainUrl(Scope scope, String app) {
    return base + PagePaths.curtain(new Level(scope, app));
  }

  public String limitsUrl(Scope scope, String app) {
    return base + PagePaths.limits(scope, app);
  }

  public String settingsUrl(Scope scope, String app) {
    return base + PagePaths.settings(scope, app);
  }

  /**
   * A time as it stands in the page. The script shows it in the reader's own zone, and names that.
   */
  public static String time(Instant instant) {
    return TIME.format(instant);
  }

  public static String capital(Object word) {
    return Character.toUpperCase(word.toString().charAt(0)) + word.toString().substring(1);
  }
}
