package dev.sitegate.config;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Every configuration key. A part in angle brackets stands for a name that the user chooses. */
public enum ConfigKey {
  CONFIG("config", ""),
  STORE("store", ""),
  STORE_USER("store.user", ""),
  STORE_PASSWORD("store.password", ""),
  STORE_PASSWORD_FILE("store.password-file", ""),
  NAMESPACE("namespace", "sitegate"),
  STATUS("status", "enabled"),
  CURTAIN_MESSAGE("curtain.message", ""),
  CURTAIN_STATUS("curtain.status", "503"),
  CURTAIN_ORIGINS("curtain.origins", ""),
  VALUE("value.<path>", ""),
  APPS("apps", ""),
  SCHEMAS("schemas", ""),
  ROUTES("routes", "{context}/{site}/{app}/**"),
  EXEMPT("exempt", ""),
  HOSTS("hosts", ""),
  MOUNT("mount", "none"),
  SESSIONS("sessions", ""),
  BYPASS_ROLES("bypass.roles", ""),
  BYPASS_NETWORKS("bypass.networks", ""),
  PROXIES("proxies", ""),
  FORWARDED_HOST("forwarded-host", "false"),
  BASE_TEMPLATE("base-template", ""),
  FILES_TEMPLATES("files.templates", "false"),
  FILES_REPORT("files.report", "true"),
  FAIR_SHARE_THREADS("fair-share.threads", ""),
  READY_PATH("ready-path", ""),
  MDC("mdc", "true"),
  POLL("poll", "2s"),
  CACHE_DIR("cache.dir", ""),
  NODE_NAME("node.name", ""),
  KEY("key", ""),
  KEYS("keys", ""),
  NEXT_KEY("next-key", ""),
  KEY_MODE("key-mode", "tink"),
  NAMED_KEY("key.<keyset>", ""),
  NAMED_KEYS("keys.<keyset>", ""),
  NAMED_NEXT_KEY("next-key.<keyset>", ""),
  NAMED_KEY_MODE("key-mode.<keyset>", "tink"),
  DATASOURCE_SETTING("datasource.setting", ""),
  DATASOURCE_MAX_POOLS("datasource.max-pools", "50"),
  DATASOURCE_POOL_SIZE("datasource.pool-size", "10"),
  DATASOURCE_IDLE("datasource.idle", "10m"),
  DATASOURCE_MAX_CONNECTIONS("datasource.max-connections", ""),
  DATASOURCE_JTA("datasource.jta", "true"),
  DISCOVER("discover", "false"),
  MOUNT_WAR("mount.<app>.war", ""),
  MOUNT_CONTEXTS("mount.<app>.contexts", "per-site"),
  MOUNT_AT("mount.<app>.at", "/{site}/{app}"),
  MOUNT_HOME("mount.<app>.home", ""),
  MOUNT_MAX_CONTEXTS("mount.max-contexts", "100"),
  MOUNT_IDLE("mount.idle", ""),
  MOUNT_DIR("mount.dir", ""),
  TEMPLATES_DIR("templates.dir", ""),
  ADMIN_AUTH("admin.auth", "accounts"),
  ADMIN_OIDC_ISSUER("admin.oidc.issuer", ""),
  ADMIN_OIDC_CLIENT_ID("admin.oidc.client-id", ""),
  ADMIN_OIDC_CLIENT_SECRET_FILE("admin.oidc.client-secret-file", ""),
  ADMIN_OIDC_ROLES_CLAIM("admin.oidc.roles-claim", "roles"),
  ADMIN_OIDC_SCOPES("admin.oidc.scopes", "profile, email"),
  ADMIN_APPROVALS("admin.approvals", "anybody"),
  ADMIN_REASONS("admin.reasons", "own-sites"),
  ADMIN_URL("admin.url", ""),
  ADMIN_ORIGINS("admin.origins", ""),
  ADMIN_SIGN_IN_IDLE("admin.sign-in-idle", "30m"),
  ADMIN_SIGN_IN_LIFETIME("admin.sign-in-lifetime", "12h");

  static final String PREFIX = "sitegate.";

  private final String key;
  private final String fallback;

  ConfigKey(String name, String fallback) {
    this.key = PREFIX + name;
    this.fallback = fallback;
  }

  /** The default, or the empty text. */
  public String fallback() {
    return fallback;
  }

  /** The key with its part in angle brackets filled in. */
  public String with(String name) {
    int open = key.indexOf('<');
    return open < 0 ? key : key.substring(0, open) + name + key.substring(key.indexOf('>') + 1);
  }

  /**
   * What fills the angle brackets in {@code written}: empty if there are none, null if no match.
   */
  @Nullable String match(String written, UnaryOperator<String> spelling) {
    int open = key.indexOf('<');
    if (open < 0) {
      return written.equals(spelling.apply(key)) ? "" : null;
    }
    String before = spelling.apply(key.substring(0, open));
    String after = spelling.apply(key.substring(key.indexOf('>') + 1));
    boolean matches =
        written.length() > before.length() + after.length()
            && written.startsWith(before)
            && written.endsWith(after);
    return matches ? written.substring(before.length(), written.length() - after.length()) : null;
  }

  @Override
  public String toString() {
    return key;
  }
}
