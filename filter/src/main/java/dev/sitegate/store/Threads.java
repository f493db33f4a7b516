package dev.sitegate.store;

import dev.sitegate.log.Log;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Makes Sitegate's threads: named daemons, which never keep a JVM from ending. */
public final class Threads implements ThreadFactory {
  private static final int STOP_MILLIS = 5_000;

  private final String name;
  private final ClassLoader loader = Thread.currentThread().getContextClassLoader();
  private final Set<Thread> made =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private Threads(String name) {
    this.name = name;
  }

  /** Threads that belong to the webapp which calls this, whichever thread later starts them. */
  public static Threads named(String name) {
    return new Threads(name);
  }

  @Override
  public Thread newThread(Runnable task) {
    Thread thread = new Thread(null, task, name, 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(loader);
    made.add(thread);
    return thread;
  }

  /**
   * One thread that runs tasks in order, started by the first of them. A task with a fixed delay
   * runs again whatever it has thrown, where the JDK's executor would silently drop it.
   */
  public ScheduledExecutorService single() {
    ScheduledThreadPoolExecutor executor =
        new ScheduledThreadPoolExecutor(1, this, new ThreadPoolExecutor.DiscardPolicy()) {
          @Override
          public ScheduledFuture<?> scheduleWithFixedDelay(
              Runnable task, long first, long delay, TimeUnit unit) {
            return super.scheduleWithFixedDelay(new Repeated(task), first, delay, unit);
          }
        };
    executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    executor.setRemoveOnCancelPolicy(true);
    return executor;
  }

  /**
   * Waits a few seconds for the threads to end, and then interrupts them. An executor counts as
   * terminated a moment before its threads have gone, which Tomcat would report as a leak.
   */
  public void awaitEnd() {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(STOP_MILLIS);
    for (Thread thread : made.toArray(new Thread[0])) {
      try {
        if (!thread.equals(Thread.currentThread())) {
          TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
          thread.interrupt();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Logs the first of a run of failures. */
  private final class Repeated implements Runnable {
    private final Runnable task;
    private @Nullable Throwable failure;
    private boolean logged;

    Repeated(Runnable task) {
      this.task = task;
    }

    @Override
    public void run() {
      try {
        // Not in the catch, where a full heap would make the logging fail too.
        if (failure != null && !logged) {
          logged = true;
          Log.warn("A task of the thread " + name + " failed, and is tried again:", failure);
        }
        task.run();
        failure = null;
        logged = false;
      } catch (RuntimeException | Error e) {
        failure = e;
      }
    }
  }
}
