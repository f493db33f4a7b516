package dev.sitegate.admin.http;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Waits for request bodies without a thread, wherever no sign-in stands behind them. Otherwise a
 * few hundred senders who stall would take all of the container's threads.
 */
public final class SlowBodies {
  /** The most that somebody who is not signed in may post. The sign-in form is far smaller. */
  public static final int ANONYMOUS_BYTES = 32 * 1024;

  private static final long PATIENCE_MILLIS = 10_000;
  private static final int BUFFER_BYTES = 1024;
  private static final String GATHERED = SlowBodies.class.getName();

  /**
   * The container keeps over 100 kB for each. An honest sender is done long before it is the
   * oldest.
   */
  private static final int MOST_WAITING = 128;

  /** The oldest first. */
  @GuardedBy("this")
  private final Set<Listener> waiting = new LinkedHashSet<>();

  /** Gives the one that must make room, if any. */
  private synchronized Optional<Listener> add(Listener listener) {
    waiting.add(listener);
    Optional<Listener> oldest =
        waiting.stream().findFirst().filter(first -> waiting.size() > MOST_WAITING);
    oldest.ifPresent(waiting::remove);
    return oldest;
  }

  private synchronized void remove(Listener listener) {
    waiting.remove(listener);
  }

  /**
   * Starts to collect the body, up to one byte past the limit, and then dispatches the request
   * again. False if there is nothing to wait for, or the container cannot.
   */
  public boolean gather(HttpServletRequest request) throws IOException {
    if (!isPending(request) || request.getContentLengthLong() > ANONYMOUS_BYTES) {
      return false;
    }
    new Listener(request, new ByteArrayOutputStream()).start();
    return true;
  }

  /** What {@link #gather} has collected, or null. */
  static byte @Nullable [] gathered(HttpServletRequest request) {
    return (byte[]) request.getAttribute(GATHERED);
  }

  /**
   * After the answer, throws away what was not read. The container would do that on the request's
   * thread, and closing the connection instead would keep a sender from seeing the answer.
   */
  public void drain(HttpServletRequest request, HttpServletResponse response) throws IOException {
    if (isPending(request)) {
      response.flushBuffer();
      new Listener(request, null).start();
    }
  }

  private static boolean isPending(HttpServletRequest request) throws IOException {
    try {
      return (request.getContentLengthLong() > 0 || request.getHeader("Transfer-Encoding") != null)
          && request.isAsyncSupported()
          && request.getDispatcherType() == DispatcherType.REQUEST
          && !request.getInputStream().isFinished();
    } catch (IllegalStateException takenAsReader) {
      return false;
    }
  }

  /** The container calls it on one thread at a time. Any other request may make it give up. */
  private final class Listener implements ReadListener, AsyncListener {
    private final HttpServletRequest request;
    private final AsyncContext async;
    private final AtomicBoolean ended = new AtomicBoolean();

    /** Null where the body is thrown away. */
    private final @Nullable ByteArrayOutputStream body;

    Listener(HttpServletRequest request, @Nullable ByteArrayOutputStream body) {
      this.request = request;
      this.body = body;
      this.async = request.startAsync();
    }

    void start() throws IOException {
      async.setTimeout(PATIENCE_MILLIS);
      async.addListener(this);
      request.getInputStream().setReadListener(this);
      add(this).ifPresent(Listener::makeRoom);
    }

    @Override
    public void onDataAvailable() throws IOException {
      ServletInputStream in = request.getInputStream();
      byte[] buffer = new byte[BUFFER_BYTES];
      while (!ended.get() && !in.isFinished() && in.isReady()) {
        int length = in.read(buffer);
        if (body != null && length > 0) {
          body.write(buffer, 0, Math.min(length, ANONYMOUS_BYTES + 1 - body.size()));
        }
      }
    }

    @Override
    public void onAllDataRead() {
      remove(this);
      if (ended.getAndSet(true)) {
        return;
      } else if (body == null) {
        async.complete();
      } else {
        request.setAttribute(GATHERED, body.toByteArray());
        async.dispatch();
      }
    }

    @Override
    public void onError(Throwable failure) {
      giveUp();
    }

    @Override
    public void onError(AsyncEvent event) {
      giveUp();
    }

    @Override
    public void onTimeout(AsyncEvent event) {
      giveUp();
    }

    private void makeRoom() {
      try {
        async.start(this::giveUp);
      } catch (IllegalStateException endedMeanwhile) {
        // It has made room by itself.
      }
    }

    private void giveUp() {
      if (!ended.getAndSet(true)) {
        HttpServletResponse response = (HttpServletResponse) async.getResponse();
        if (!response.isCommitted()) {
          response.setStatus(HttpServletResponse.SC_REQUEST_TIMEOUT);
          response.setHeader("Connection", "close");
        }
        async.complete();
      }
    }

    @Override
    public void onComplete(AsyncEvent event) {
      remove(this);
    }

    @Override
    public void onStartAsync(AsyncEvent event) {}
  }
}
