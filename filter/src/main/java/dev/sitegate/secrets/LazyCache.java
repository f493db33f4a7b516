package dev.sitegate.secrets;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * A bounded Caffeine cache that is built at its first use. Caffeine starts the JDK's logging as it
 * loads, which the agent must not do before the container has.
 */
final class LazyCache<K, V> {
  /** Makes a value that the cache lacks. */
  interface Loader<V> {
    V load() throws GeneralSecurityException;
  }

  private final int size;
  private final @Nullable Duration idle;
  private volatile @Nullable Cache<K, V> cache;

  /** With {@code idle}, an entry that nobody has asked for in that time is forgotten. */
  LazyCache(int size, @Nullable Duration idle) {
    this.size = size;
    this.idle = idle;
  }

  /** Threads that want the same missing value wait for one of them to load it. */
  V get(K key, Loader<V> loader) throws GeneralSecurityException {
    Cache<K, V> built = cache;
    try {
      return (built != null ? built : build()).get(key, same -> unchecked(loader));
    } catch (CompletionException e) {
      throw (GeneralSecurityException) requireNonNull(e.getCause());
    }
  }

  private V unchecked(Loader<V> loader) {
    try {
      return loader.load();
    } catch (GeneralSecurityException e) {
      throw new CompletionException(e);
    }
  }

  /** Its upkeep runs on the callers' threads, since the common pool's would outlive a webapp. */
  private synchronized Cache<K, V> build() {
    Cache<K, V> built = cache;
    if (built == null) {
      Caffeine<Object, Object> builder =
          Caffeine.newBuilder().maximumSize(size).executor(Runnable::run);
      built = (idle == null ? builder : builder.expireAfterAccess(idle)).build();
      cache = built;
    }
    return built;
  }
}
