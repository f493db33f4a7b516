package dev.sitegate.servlet;

import dev.sitegate.live.PairView;
import dev.sitegate.live.Traffic;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

/** Counts a request that the application has had, once its status is known. */
final class TrafficCount implements AsyncListener {
  private final Traffic traffic;
  private final PairView pair;
  private final HttpServletResponse response;

  /** The container may report an error and the end of a request on different threads. */
  private volatile boolean failed;

  private TrafficCount(Traffic traffic, PairView pair, HttpServletResponse response) {
    this.traffic = traffic;
    this.pair = pair;
    this.response = response;
  }

  /** Call it as the dispatch ends. {@code thrown} says that it ends in an exception. */
  static void atEnd(
      Traffic traffic,
      PairView pair,
      HttpServletRequest request,
      HttpServletResponse response,
      boolean thrown) {
    if (!thrown && request.isAsyncStarted()) {
      try {
        request.getAsyncContext().addListener(new TrafficCount(traffic, pair, response));
        return;
      } catch (IllegalStateException completedMeanwhile) {
        // Its status is final, then.
      }
    }
    count(traffic, pair, response, thrown);
  }

  /** An exception after the status has gone out is most often a visitor who has left. */
  private static void count(
      Traffic traffic, PairView pair, HttpServletResponse response, boolean thrown) {
    boolean isFailure =
        response.getStatus() >= HttpServletResponse.SC_INTERNAL_SERVER_ERROR
            || (thrown && !response.isCommitted());
    traffic.count(pair, isFailure ? Traffic.Answer.FAILED : Traffic.Answer.PASSED);
  }

  @Override
  public void onComplete(AsyncEvent event) {
    count(traffic, pair, response, failed);
  }

  @Override
  public void onError(AsyncEvent event) {
    failed = !response.isCommitted();
  }

  @Override
  public void onTimeout(AsyncEvent event) {}

  @Override
  public void onStartAsync(AsyncEvent event) {
    event.getAsyncContext().addListener(this);
  }
}
