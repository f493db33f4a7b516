package dev.sitegate.spring.boot.config;

import dev.sitegate.Binding;
import dev.sitegate.Registration;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.Routes;
import dev.sitegate.live.Declarations;
import dev.sitegate.live.Node;
import dev.sitegate.live.TestNodes;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.SchemaProvider;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.settings.schema.SchemaFinder;
import dev.sitegate.store.Store;
import dev.sitegate.store.StoreException;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.ClassUtils;

/** Sitegate in one application context: its configuration, and its running node. */
public final class Deployment implements AutoCloseable {
  public static final String BEAN = "sitegateDeployment";

  /** The property by which a test asks for a store in memory. */
  public static final String IN_MEMORY = "dev.sitegate.test.in-memory";

  private final Config config;
  private final GateOptions options;
  private final Node node;
  private final Registration running;
  private final boolean hasStandInStore;

  /** Set as the filter starts, and read by requests. */
  private volatile boolean sessionsPerSite;

  /**
   * Blocks until the store has been read or has failed.
   *
   * @throws ConfigException for any fault in the configuration, a schema or a store that is a file
   */
  public Deployment(ConfigurableApplicationContext spring) {
    ConfigurableEnvironment environment = spring.getEnvironment();
    boolean inMemory = environment.getProperty(IN_MEMORY, Boolean.class, false);
    boolean slice =
        !environment.getProperty(
            EnableAutoConfiguration.ENABLED_OVERRIDE_PROPERTY, Boolean.class, true);
    // Within Tomcat's start, the thread has the class loader of the server's own context.
    ClassLoader before = ClassUtils.overrideThreadContextClassLoader(spring.getClassLoader());
    try {
      SpringConfig keys = new SpringConfig(environment, !inMemory && !slice);
      Config unpinned = keys.withoutPins();
      this.options = new GateOptions(unpinned);
      this.sessionsPerSite = options.sessionsPerSite();
      SchemaFinder schemas = schemas(spring, unpinned, options);
      this.config =
          keys.withPins(
              schemas.found().values().stream()
                  .flatMap(schema -> schema.fields().values().stream())
                  .map(Field::toString)
                  .toList());
      Declarations declarations =
          Declarations.read(config, schemas, null, options.routes().namedApps());
      if (declarations.apps().isEmpty() && slice) {
        throw new ConfigException(
            "No app is declared in this test's slice; @Import the class with the Schema bean, or"
                + " set "
                + ConfigKey.APPS);
      }
      Routes.requireApps(declarations.apps());
      this.hasStandInStore =
          inMemory || (slice && !config.get(ConfigKey.STORE).startsWith("file:"));
      this.node = inMemory ? TestNodes.inMemory(declarations) : start(spring, declarations);
      this.running = Binding.serve(node);
    } catch (StoreException e) {
      throw new ConfigException(ConfigKey.STORE + ": " + e.getMessage());
    } catch (IllegalArgumentException e) {
      throw new ConfigException(String.valueOf(e.getMessage()));
    } finally {
      if (before != null) {
        Thread.currentThread().setContextClassLoader(before);
      }
    }
  }

  private static SchemaFinder schemas(
      ConfigurableApplicationContext spring, Config config, GateOptions options) {
    SchemaFinder finder = new SchemaFinder();
    spring
        .getBeansOfType(Schema.class)
        .forEach((name, schema) -> finder.add("the bean " + name, schema));
    spring
        .getBeansOfType(SchemaProvider.class)
        .forEach((name, provider) -> finder.add("the bean " + name, provider.schema()));
    Declarations.find(config, finder, spring.getClassLoader(), options.routes().namedApps());
    SiteDatabases.declare(config, finder);
    return finder;
  }

  private Node start(ConfigurableApplicationContext spring, Declarations declarations) {
    String label = spring.getEnvironment().getProperty("spring.application.name", "application");
    Node made;
    if (hasStandInStore) {
      Map<String, String> keys = new HashMap<>();
      Stream.of(ConfigKey.STATUS, ConfigKey.CURTAIN_MESSAGE)
          .forEach(key -> keys.put(key.toString(), config.get(key)));
      made = new Node(Config.of(keys), declarations, Clock.systemUTC(), label);
    } else {
      Store store =
          BeanStore.isNamedBy(config) ? BeanStore.open(config, spring) : Store.open(config);
      made = new Node(config, store, declarations, Clock.systemUTC(), label);
    }
    return made.start();
  }

  public Config config() {
    return config;
  }

  public GateOptions options() {
    return options;
  }

  /** Whether each site has its own sessions. With a host route, only the started gate can tell. */
  public boolean keepsSessionsPerSite() {
    return sessionsPerSite;
  }

  public void keepsSessionsPerSite(boolean perSite) {
    sessionsPerSite = perSite;
  }

  public Node node() {
    return node;
  }

  /** Whether a test's store has taken the place of the configured one. */
  public boolean hasStandInStore() {
    return hasStandInStore;
  }

  @Override
  public void close() {
    running.close();
  }
}
