package dev.sitegate.system.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Requests without pause for an open, a curtained and a disabled app, none of which may ever
 * change.
 */
public final class Traffic implements AutoCloseable {
  private static final Map<String, Integer> EXPECTED =
      Map.of("/acme/shop/", 200, "/initech/shop/", 503, "/globex/blog/", 404);
  private static final int MOST_ROUNDS = 20_000;

  private final AtomicInteger rounds = new AtomicInteger();
  private final FutureTask<Void> task;
  private volatile boolean done;

  public Traffic(Http http) {
    task =
        new FutureTask<>(
            () -> {
              while (!done && rounds.incrementAndGet() < MOST_ROUNDS) {
                EXPECTED.forEach(
                    (path, status) ->
                        assertThat(http.get(path).status()).as(path).isEqualTo(status));
                Thread.sleep(10);
              }
              return null;
            });
    new Thread(task, "traffic").start();
  }

  /** Shows that requests are being answered just now, whatever state the database is in. */
  public void flows() {
    int before = rounds.get();
    await().until(() -> task.isDone() || rounds.get() > before + 10);
  }

  /** Fails if any request had another answer. */
  @Override
  public void close() throws InterruptedException, ExecutionException {
    done = true;
    task.get();
  }
}
