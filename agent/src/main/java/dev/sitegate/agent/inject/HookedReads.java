package dev.sitegate.agent.inject;

import dev.sitegate.Sitegate;
import dev.sitegate.agent.Installation;
import dev.sitegate.agent.container.Containers;
import dev.sitegate.agent.hook.ReadListener;
import dev.sitegate.pools.PoolLimits;
import dev.sitegate.settings.schema.Injection;
import java.util.Enumeration;
import java.util.Map;
import java.util.Set;
import javax.naming.Context;
import org.jspecify.annotations.Nullable;

/**
 * Answers the hooks for environment variables, bundles, init parameters and JNDI, so that an
 * application finds its site's values there.
 */
public final class HookedReads implements ReadListener {
  private final Injector injector;
  private final Containers containers;
  private final SecretCopies secrets;
  private final NameListing names;
  private final BoundDataSources dataSources;

  public HookedReads(Installation installation, Injector injector) {
    this.injector = injector;
    this.containers = installation.containers();
    this.secrets = new SecretCopies(injector);
    this.names = new NameListing(injector, containers);
    this.dataSources =
        new BoundDataSources(injector, installation.node(), new PoolLimits(installation.config()));
  }

  /** Knows each secret that {@link #text} has handed out. */
  SecretCopies secrets() {
    return secrets;
  }

  /**
   * The managed value of a key in place of the application's {@code own}, if that is text or none.
   */
  @Nullable Object text(
      @Nullable Object own, Injection.Via via, String key, Set<String> loadedFrom) {
    Object injected =
        own == null || own instanceof String ? injector.read(via, key, loadedFrom, true) : null;
    return injected != null ? secrets.handOut(key, (String) injected, (String) own) : own;
  }

  @Override
  public @Nullable String variable(String name, @Nullable String own) {
    return (String) text(own, Injection.Via.ENV, name, Set.of());
  }

  @Override
  public Map<String, String> variables(Map<String, String> own) {
    return injector.concerns(Injection.Via.ENV) ? new Environment(own, injector) : own;
  }

  @Override
  public @Nullable Object bundleValue(String key, @Nullable Object own) {
    return text(own, Injection.Via.BUNDLE, key, Set.of());
  }

  @Override
  public @Nullable Set<String> bundleKeySet(Object bundle, @Nullable Set<String> own) {
    return names.ofBundle(bundle, own);
  }

  @Override
  public @Nullable Enumeration<String> bundleKeys(
      Object bundle, @Nullable Enumeration<String> own) {
    return names.ofBundle(bundle, own);
  }

  @Override
  public @Nullable String initParameter(String name, @Nullable String own) {
    return (String) text(own, Injection.Via.INIT_PARAM, name, Set.of());
  }

  @Override
  public @Nullable Enumeration<String> initParameterNames(@Nullable Enumeration<String> own) {
    return names.ofInitParams(own);
  }

  @Override
  public @Nullable Object namingContext(String name, @Nullable Object own, boolean hasJndi) {
    boolean ours =
        dataSources.isOnTheWayTo(EnvEntries.shortName(name))
            || (hasJndi && name.startsWith("java:"));
    return ours && injector.concernsNaming()
        ? new EnvEntries(injector, dataSources, (Context) own, "").proxy()
        : own;
  }

  @Override
  public Object resourceContext(Object own) {
    return injector.concernsNaming()
        ? new EnvEntries(injector, dataSources, (Context) own, EnvEntries.ENV).proxy()
        : own;
  }

  @Override
  public Object resourceTarget(Object name, Object own) {
    return containers
        .of(name)
        .resourceTarget(name, own, new EnvEntries(injector, dataSources, null, ""));
  }

  @Override
  public @Nullable Object realmConnection(String dataSource) {
    return new RealmDatabases(dataSources).connect(dataSource);
  }

  @Override
  public Runnable asyncWork(Runnable own) {
    return Sitegate.wrap(own);
  }
}
