package dev.sitegate.store;

import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;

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

  /** One thread that runs tasks in order, started by the first of them. */
  public ScheduledExecutorService single() {
    ScheduledThreadPoolExecutor executor =
        new ScheduledThreadPoolExecutor(1, this, new ThreadPoolExecutor.DiscardPolicy());
    executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    executor.setRemoveOnCancelPolicy(true);
    return executor;
  }

  /**
   * Waits a few seconds for the threads to end, and then interrupts them. An executor counts as
   * terminated a moment before its threads have gone, which Tomcat would report as a leak.
   */
  public void awaitEnd() {
    for (Thread thread : made.toArray(new Thread[0])) {
      try {
        if (!thread.equals(Thread.currentThread())) {
          thread.join(STOP_MILLIS);
          thread.interrupt();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
