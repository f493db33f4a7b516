package dev.sitegate.pools;

import com.zaxxer.hikari.HikariConfig;
import dev.sitegate.store.Threads;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * What all the pools of one data source share: their size, their threads and the application's
 * drivers.
 */
final class PoolSetUp {
  final int poolSize;
  final @Nullable ClassLoader application = Thread.currentThread().getContextClassLoader();
  private final Threads threads = Threads.named("sitegate-site-pools");

  /** Also does the housekeeping of every pool, which would otherwise take a thread each. */
  final ScheduledExecutorService sweeper = threads.single();

  /** For whatever may wait for a database. */
  private final ExecutorService workers = Executors.newCachedThreadPool(threads);

  PoolSetUp(int poolSize) {
    this.poolSize = poolSize;
  }

  HikariConfig settings(String site, ConnectionSupply supply) {
    HikariConfig settings = new HikariConfig();
    settings.setPoolName("sitegate-" + site);
    settings.setDataSource(supply);
    settings.setTransactionIsolation(supply.isolation());
    settings.setThreadFactory(threads);
    settings.setScheduledExecutor(sweeper);
    settings.setMaximumPoolSize(poolSize);
    settings.setMinimumIdle(0);
    settings.setIdleTimeout(60_000);
    settings.setKeepaliveTime(0);
    settings.setValidationTimeout(3_000);
    settings.setInitializationFailTimeout(-1);
    settings.validate();
    return settings;
  }

  void inBackground(Runnable work) {
    try {
      workers.execute(work);
    } catch (RejectedExecutionException stopped) {
      // Every pool has been closed by now.
    }
  }

  void stop() {
    sweeper.shutdown();
    workers.shutdown();
    threads.awaitEnd();
  }
}
