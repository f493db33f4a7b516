package dev.sitegate.servlet;

import dev.sitegate.gate.FeatureMatch;
import dev.sitegate.live.Traffic;
import dev.sitegate.meter.Counted;
import dev.sitegate.meter.PairMeter;
import dev.sitegate.meter.Stopwatch;
import dev.sitegate.model.App;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Ends a request that the application has had: counts it once its status is known, and gives its
 * place back.
 */
final class TrafficCount implements AsyncListener {
  /** The request attribute with the answer of a feature that a later dispatch has found closed. */
  private static final String CLOSED_WITHIN = "dev.sitegate.closed-within";

  private final Traffic traffic;
  private final PairMeter meter;
  private final @Nullable Stopwatch watch;
  private final @Nullable FeatureMatch features;
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final AtomicBoolean ended = new AtomicBoolean();

  /** The container may report an error and the end of a request on different threads. */
  private volatile boolean failed;

  private TrafficCount(
      Traffic traffic,
      PairMeter meter,
      @Nullable Stopwatch watch,
      @Nullable FeatureMatch features,
      HttpServletRequest request,
      HttpServletResponse response) {
    this.traffic = traffic;
    this.meter = meter;
    this.watch = watch;
    this.features = features;
    this.request = request;
    this.response = response;
  }

  /** Keeps the 503 of a feature's curtain from counting as the application's failure. */
  static void closedWithin(HttpServletRequest request, Counted answer) {
    request.setAttribute(CLOSED_WITHIN, answer);
  }

  /**
   * Call it as the dispatch of a request that has entered its meter ends. {@code thrown} says that
   * it ends in an exception.
   */
  static void atEnd(
      Traffic traffic,
      PairMeter meter,
      @Nullable Stopwatch watch,
      @Nullable FeatureMatch features,
      HttpServletRequest request,
      HttpServletResponse response,
      boolean thrown) {
    if (!thrown && request.isAsyncStarted()) {
      try {
        request
            .getAsyncContext()
            .addListener(new TrafficCount(traffic, meter, watch, features, request, response));
        return;
      } catch (IllegalStateException completedMeanwhile) {
        // Its status is final, then.
      }
    }
    Counted answer = answerOf(request, response, thrown);
    meter.end(answer, watch);
    countFeatures(traffic, features, answer);
  }

  /** An exception after the status has gone out is most often a visitor who has left. */
  static Counted answerOf(
      HttpServletRequest request, HttpServletResponse response, boolean thrown) {
    try {
      int status = response.getStatus();
      Object closed =
          status == HttpServletResponse.SC_OK ? null : request.getAttribute(CLOSED_WITHIN);
      if (closed instanceof Counted) {
        return (Counted) closed;
      }
      return status >= HttpServletResponse.SC_INTERNAL_SERVER_ERROR
              || (thrown && !response.isCommitted())
          ? Counted.FAILED
          : Counted.PASSED;
    } catch (IllegalStateException recycled) {
      // The container has let go of the request, and its place must come back all the same.
      return thrown ? Counted.FAILED : Counted.PASSED;
    }
  }

  /** A feature that a later dispatch has found closed has been counted by then. */
  static void countFeatures(Traffic traffic, @Nullable FeatureMatch features, Counted answer) {
    if (features != null) {
      Counted own = answer == Counted.FAILED || answer == Counted.LIMITED ? answer : Counted.PASSED;
      for (App feature : features.features()) {
        traffic.count(features.pair(), feature, own);
      }
    }
  }

  @Override
  public void onComplete(AsyncEvent event) {
    if (!ended.getAndSet(true)) {
      Counted answer = answerOf(request, response, failed);
      meter.end(answer, isEventStream() ? null : watch);
      countFeatures(traffic, features, answer);
    }
  }

  /** Such a request is meant to last, so its time says nothing of the site's speed. */
  private boolean isEventStream() {
    try {
      return String.valueOf(response.getContentType()).startsWith("text/event-stream");
    } catch (IllegalStateException recycled) {
      return false;
    }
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
