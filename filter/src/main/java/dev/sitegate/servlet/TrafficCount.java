package dev.sitegate.servlet;

import dev.sitegate.gate.FeatureMatch;
import dev.sitegate.live.PairView;
import dev.sitegate.live.Traffic;
import dev.sitegate.model.App;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/** Counts a request that the application has had, once its status is known. */
final class TrafficCount implements AsyncListener {
  /** The request attribute with the answer of a feature that a later dispatch has found closed. */
  private static final String CLOSED_WITHIN = "dev.sitegate.closed-within";

  private final Traffic traffic;
  private final PairView pair;
  private final @Nullable FeatureMatch features;
  private final HttpServletRequest request;
  private final HttpServletResponse response;

  /** The container may report an error and the end of a request on different threads. */
  private volatile boolean failed;

  private TrafficCount(
      Traffic traffic,
      PairView pair,
      @Nullable FeatureMatch features,
      HttpServletRequest request,
      HttpServletResponse response) {
    this.traffic = traffic;
    this.pair = pair;
    this.features = features;
    this.request = request;
    this.response = response;
  }

  /** Keeps the 503 of a feature's curtain from counting as the application's failure. */
  static void closedWithin(HttpServletRequest request, Traffic.Answer answer) {
    request.setAttribute(CLOSED_WITHIN, answer);
  }

  /** Call it as the dispatch ends. {@code thrown} says that it ends in an exception. */
  static void atEnd(
      Traffic traffic,
      PairView pair,
      @Nullable FeatureMatch features,
      HttpServletRequest request,
      HttpServletResponse response,
      boolean thrown) {
    if (!thrown && request.isAsyncStarted()) {
      try {
        request
            .getAsyncContext()
            .addListener(new TrafficCount(traffic, pair, features, request, response));
        return;
      } catch (IllegalStateException completedMeanwhile) {
        // Its status is final, then.
      }
    }
    count(traffic, pair, features, answerOf(request, response, thrown));
  }

  /** An exception after the status has gone out is most often a visitor who has left. */
  private static Traffic.Answer answerOf(
      HttpServletRequest request, HttpServletResponse response, boolean thrown) {
    int status = response.getStatus();
    Object closed =
        status == HttpServletResponse.SC_OK ? null : request.getAttribute(CLOSED_WITHIN);
    if (closed instanceof Traffic.Answer) {
      return (Traffic.Answer) closed;
    }
    return status >= HttpServletResponse.SC_INTERNAL_SERVER_ERROR
            || (thrown && !response.isCommitted())
        ? Traffic.Answer.FAILED
        : Traffic.Answer.PASSED;
  }

  /** A feature that a later dispatch has found closed has been counted by then. */
  private static void count(
      Traffic traffic, PairView pair, @Nullable FeatureMatch features, Traffic.Answer answer) {
    traffic.count(pair, answer);
    if (features != null) {
      Traffic.Answer own = answer == Traffic.Answer.FAILED ? answer : Traffic.Answer.PASSED;
      for (App feature : features.features()) {
        traffic.count(features.pair(), feature, own);
      }
    }
  }

  @Override
  public void onComplete(AsyncEvent event) {
    count(traffic, pair, features, answerOf(request, response, failed));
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
