package dev.sitegate.agent.mount;

import dev.sitegate.store.Threads;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Starts and stops contexts in the background, and lets Tomcat's stop wait for the starts.
 *
 * <p>The one lock guards no field. Each task holds it for reading, and the stop takes it for
 * writing.
 */
final class Workers {
  /** A start that takes this long beyond Tomcat's stop is interrupted. */
  private static final int PATIENCE_SECONDS = 30;

  /** Slow work. */
  interface Task {
    void run() throws IOException;
  }

  /** More than one, so that a site which hangs while starting does not hold up the others. */
  private final ExecutorService threads =
      Executors.newFixedThreadPool(4, Threads.named("sitegate-mount"));

  /** Each task holds it for reading. It is fair, so that none begins while the stop waits. */
  private final ReadWriteLock atWork = new ReentrantReadWriteLock(true);

  private final Set<Thread> busy = ConcurrentHashMap.newKeySet();

  /** Runs a task, and then {@code after} with the failure, if any. */
  void run(Task task, Consumer<@Nullable Throwable> after) {
    threads.execute(
        () -> {
          Throwable failure = null;
          atWork.readLock().lock();
          busy.add(Thread.currentThread());
          try {
            task.run();
          } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
            failure = e;
          } finally {
            busy.remove(Thread.currentThread());
            atWork.readLock().unlock();
          }
          after.accept(failure);
        });
  }

  /** Tomcat passes over a context that is still starting, and so would never destroy it. */
  void awaitRest() {
    try {
      for (int round = 0; round < 2; round++) {
        if (atWork.writeLock().tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
          atWork.writeLock().unlock();
          return;
        }
        busy.forEach(Thread::interrupt);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
