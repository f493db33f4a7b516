package dev.sitegate.store;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.util.List;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;

/** Finds the connections that the configuration names: the container's, or our own driver's. */
final class DataSources {
  private DataSources() {}

  /** Looks a JNDI name up at once, while the calling thread still belongs to its webapp. */
  static DataSource of(Config config) {
    return config.get(
        ConfigKey.STORE,
        url ->
            url.startsWith("jndi:")
                ? lookUp(url.substring("jndi:".length()).strip())
                : new DriverSource(url, config.get(ConfigKey.STORE_USER), password(config)));
  }

  private static String password(Config config) {
    if (!config.has(ConfigKey.STORE_PASSWORD_FILE)) {
      return config.get(ConfigKey.STORE_PASSWORD);
    }
    return config.get(
        ConfigKey.STORE_PASSWORD_FILE,
        file -> {
          if (config.has(ConfigKey.STORE_PASSWORD)) {
            throw new IllegalArgumentException(
                "is set together with " + ConfigKey.STORE_PASSWORD + "; keep one of the two");
          }
          try {
            return TextFiles.readSmall(config.path(ConfigKey.STORE_PASSWORD_FILE, ""))
                .replaceFirst("[\\r\\n]+\\z", "");
          } catch (IOException e) {
            throw new IllegalArgumentException(file + " cannot be read: " + TextFiles.reason(e), e);
          }
        });
  }

  @SuppressWarnings("BanJNDI") // The name comes from the operator's configuration, and is local.
  private static DataSource lookUp(String name) {
    NamingException failure = new NamingException("only local names are looked up");
    for (String candidate :
        name.contains("://")
            ? List.<String>of()
            : name.startsWith("java:") ? List.of(name) : List.of("java:comp/env/" + name, name)) {
      try {
        Object found = new InitialContext().lookup(candidate);
        if (found instanceof DataSource) {
          return (DataSource) found;
        }
        failure = new NamingException("it is something else");
      } catch (NamingException e) {
        failure = e;
      }
    }
    throw new IllegalArgumentException(
        Text.quote(name) + " is not a DataSource in JNDI: " + Text.cause(failure));
  }
}
