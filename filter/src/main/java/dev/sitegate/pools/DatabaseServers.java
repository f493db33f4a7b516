package dev.sitegate.pools;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The database servers that a node's pools connect to. All its data sources share them. */
public final class DatabaseServers {
  private static final Pattern ADDRESS =
      Pattern.compile("(?://|@(?!//))(?:[^/@]*@)?(\\[[^/]+|[^/:]+(?::\\d+)?(?:,[^/]+)?)");

  private final int limit;
  private final Map<String, DatabaseServer> byAddress = new ConcurrentHashMap<>();

  public DatabaseServers(Config config) {
    this.limit =
        config.has(ConfigKey.DATASOURCE_MAX_CONNECTIONS)
            ? config.integer(ConfigKey.DATASOURCE_MAX_CONNECTIONS, 1, 1_000_000)
            : Integer.MAX_VALUE;
  }

  DatabaseServer of(Login login) {
    return byAddress.computeIfAbsent(addressOf(login.url), address -> new DatabaseServer(limit));
  }

  /** The driver, host and port as the URL spells them. An embedded database has only its driver. */
  static String addressOf(String url) {
    String driver = Login.driverOf(url);
    Matcher found = ADDRESS.matcher(Login.withoutParameters(url));
    String host = found.find() ? found.group(1).toLowerCase(Locale.ROOT) : "";
    return driver
        + " "
        + (driver.equals("jdbc:postgresql") ? host.replaceFirst(":5432$", "") : host);
  }
}
