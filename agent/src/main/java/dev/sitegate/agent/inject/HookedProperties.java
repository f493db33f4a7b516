package dev.sitegate.agent.inject;

import dev.sitegate.agent.hook.PropertiesListener;
import dev.sitegate.agent.isolation.SiteProperties;
import dev.sitegate.settings.schema.Injection;
import java.security.Provider;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Answers the hooks in {@link Properties}, so that an application finds its site's values there.
 * Security providers are Properties too, and are asked all the time, so they are left alone.
 */
public final class HookedProperties implements PropertiesListener {
  private final SecretCopies secrets;
  private final LoadedFiles files;
  private final PropertiesListing listing;
  private final SiteProperties siteProperties;
  private final HookedReads reads;

  public HookedProperties(Injector injector, HookedReads reads, SiteProperties siteProperties) {
    this.reads = reads;
    this.siteProperties = siteProperties;
    this.secrets = reads.secrets();
    this.files = new LoadedFiles(injector);
    this.listing = new PropertiesListing(injector, files, secrets, siteProperties);
  }

  @Override
  public @Nullable Object read(Properties properties, String key, @Nullable Object own) {
    if (properties instanceof Provider) {
      return own;
    }
    if (secrets.isWriting()) {
      return secrets.writable(key, own);
    }
    return SiteProperties.areSystem(properties)
        ? reads.text(siteProperties.read(key, own), Injection.Via.SYSTEM_PROPERTY, key, Set.of())
        : reads.text(own, Injection.Via.PROPERTY, key, files.of(properties, key));
  }

  @Override
  public Object listed(Properties properties, String method, Object own) {
    return properties instanceof Provider ? own : listing.list(properties, method, own);
  }

  @Override
  public boolean forEach(Properties properties, BiConsumer<Object, Object> action) {
    return !(properties instanceof Provider) && listing.forEach(properties, action);
  }

  @Override
  public @Nullable Map<Object, Object> loading(Properties properties) {
    return properties instanceof Provider ? null : files.beforeLoad(properties);
  }

  @Override
  public void loaded(Properties properties, @Nullable Map<Object, Object> before) {
    files.afterLoad(properties, before);
  }

  /** An application that takes the password out before it shows its settings must be rid of it. */
  @Override
  public @Nullable Object removed(Properties properties, String key, @Nullable Object own) {
    if (properties instanceof Provider) {
      return own;
    }
    Object seen = files.of(properties, key).isEmpty() ? own : read(properties, key, own);
    files.removed(properties, key);
    return seen;
  }

  @Override
  public void cleared(Properties properties) {
    if (!(properties instanceof Provider)) {
      files.cleared(properties);
    }
  }

  @Override
  public boolean writing(boolean now) {
    return secrets.setWriting(now);
  }

  @Override
  public void replacingSystemProperties(Properties replacement) {
    listing.removeInjected(replacement);
  }
}
