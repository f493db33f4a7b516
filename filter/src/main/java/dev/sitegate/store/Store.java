package dev.sitegate.store;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.model.Change;
import dev.sitegate.model.Revision;
import dev.sitegate.secrets.Digests;
import dev.sitegate.secrets.Vault;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where the catalog is kept: PostgreSQL, a file, or nowhere. This is all that a node knows of it.
 * The defaults are those of a store that no admin shares with the node.
 */
public interface Store extends Source, AutoCloseable {
  /** Opens the store that the configuration names. It is not read yet. */
  static Store open(Config config) {
    boolean staticKeys = config.has(ConfigKey.STATUS) || config.has(ConfigKey.CURTAIN_MESSAGE);
    String kinds =
        "use jdbc:postgresql://HOST/DATABASE, jndi:NAME, file:PATH or static (in Spring Boot, also"
            + " datasource)";
    if (!config.has(ConfigKey.STORE) && !config.has(ConfigKey.STATUS)) {
      throw new ConfigException(ConfigKey.STORE + " is not set; " + kinds);
    }
    return config.get(
        ConfigKey.STORE,
        location -> {
          if (location.isEmpty() || location.equalsIgnoreCase("static")) {
            return new StaticStore(config);
          }
          if (staticKeys) {
            config.warn(
                ConfigKey.STATUS
                    + " and "
                    + ConfigKey.CURTAIN_MESSAGE
                    + " are ignored: they apply to the static store only");
          }
          if (location.startsWith("file:")) {
            return new DocumentStore(
                location.startsWith("file:///")
                    ? Path.of(URI.create(location.replace(" ", "%20")))
                    : config.resolve(
                        ConfigKey.STORE, "", location.substring("file:".length()).strip()));
          }
          if (location.startsWith("jdbc:postgresql:") || location.startsWith("jndi:")) {
            return new PostgresStore(new Database(config));
          }
          throw new IllegalArgumentException("the value is not a store; " + kinds);
        });
  }

  /**
   * Commits changes, all or none. No other writer runs from the call of {@code edit} to the commit,
   * so what it reads through its source is what it changes. Writers go in the order of their calls.
   *
   * @return the new revision, or null if {@code edit} had nothing to change
   * @throws StoreException if the store cannot be written, or other writers keep it for too long
   */
  @Nullable Revision commit(Author author, Function<Source, List<Change>> edit);

  /** The bytes of a stored file, or null if the store lacks them. It may block on I/O. */
  default byte @Nullable [] content(String hash) {
    return null;
  }

  /** Opens a feed. Blocks on I/O. */
  Feed follow();

  /**
   * Whether the store can be away while a node runs, so that the node keeps a copy on disk. Any
   * other is read as the node starts, is read whole at each change, and keeps its files' bytes in
   * memory.
   */
  default boolean isRemote() {
    return false;
  }

  /**
   * Tells this store from every other, and names a node's copy of it.
   *
   * @param node tells the node from others in its JVM
   */
  default String identity(String node) {
    return Digests.sha256(toString());
  }

  /** Takes a node's apps and schemas. */
  default Publisher publisher() {
    return new UnlistedApps(this);
  }

  /**
   * Takes a node's reports, on any thread. A follower uses its {@link Feed#ownReporter} instead.
   */
  default Reporter reporter() {
    return Reporter.TO_LOG;
  }

  default Removals removals() {
    return Removals.UNRECORDED;
  }

  /** The configured keys. Only a database can apply them by pgcrypto. */
  default Vault vault(Config config) {
    return new Vault(config, null);
  }

  @Override
  default void close() {}
}
