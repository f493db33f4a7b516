package dev.sitegate.cache;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A Caffeine cache that is built at its first entry. Caffeine starts the JDK's logging as it loads,
 * which the agent must not do before the container has. Thread-safe.
 *
 * <p>Each combination of features needs its generated classes kept in {@code shrink.pro}.
 */
public final class Memo<K, V> {
  /** Makes a value that the cache lacks. */
  public interface Loader<V, E extends Exception> {
    V load() throws E;
  }

  private final Supplier<Cache<K, V>> builder;

  /** Written once, under this object's lock, and read without it. */
  private volatile @Nullable Cache<K, V> cache;

  private Memo(Supplier<Cache<K, V>> builder) {
    this.builder = builder;
  }

  /** It tells keys apart by their identity, and forgets each with its key. */
  public static <K, V> Memo<K, V> byIdentity() {
    return new Memo<>(() -> caffeine().weakKeys().build());
  }

  public static <K, V> Memo<K, V> ofAtMost(int size) {
    return new Memo<>(() -> caffeine().maximumSize(size).build());
  }

  /** It also forgets an entry that nobody has asked for in the {@code idle} time. */
  public static <K, V> Memo<K, V> ofAtMost(int size, Duration idle) {
    return new Memo<>(() -> caffeine().maximumSize(size).expireAfterAccess(idle).build());
  }

  public static <K, V> Memo<K, V> weighingAtMost(int weight, ToIntFunction<V> weigher) {
    return new Memo<>(
        () ->
            caffeine()
                .maximumWeight(weight)
                .<K, V>weigher((key, value) -> weigher.applyAsInt(value))
                .build());
  }

  /** Its upkeep runs on the callers' threads, since the common pool's would outlive a webapp. */
  private static Caffeine<Object, Object> caffeine() {
    return Caffeine.newBuilder().executor(Runnable::run);
  }

  public @Nullable V get(K key) {
    Cache<K, V> built = cache;
    return built == null ? null : built.getIfPresent(key);
  }

  /** Threads that want the same missing value wait for one of them to load it. */
  @SuppressWarnings("unchecked") // The loader throws no other checked exception.
  public <E extends Exception> V get(K key, Loader<V, E> loader) throws E {
    try {
      return built().get(key, same -> unchecked(loader));
    } catch (CompletionException e) {
      throw (E) requireNonNull(e.getCause());
    }
  }

  private V unchecked(Loader<V, ?> loader) {
    try {
      return loader.load();
    } catch (Exception e) {
      throw new CompletionException(e);
    }
  }

  public boolean isUnused() {
    return cache == null;
  }

  /** The entries, to change. */
  public ConcurrentMap<K, V> asMap() {
    return built().asMap();
  }

  private Cache<K, V> built() {
    Cache<K, V> built = cache;
    return built != null ? built : build();
  }

  private synchronized Cache<K, V> build() {
    Cache<K, V> built = cache;
    if (built == null) {
      built = builder.get();
      cache = built;
    }
    return built;
  }
}
