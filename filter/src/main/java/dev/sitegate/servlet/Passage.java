package dev.sitegate.servlet;

import static java.util.Objects.requireNonNull;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.gate.Decision;
import dev.sitegate.live.Node;
import dev.sitegate.live.Outcome;
import dev.sitegate.live.PairView;
import dev.sitegate.live.Traffic;
import dev.sitegate.meter.Counted;
import dev.sitegate.meter.FairShare;
import dev.sitegate.meter.PairMeter;
import dev.sitegate.meter.Stopwatch;
import dev.sitegate.servlet.curtain.Curtain;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Takes an admitted request to its application, unless a limit or the fair share refuses it. It
 * counts and times what it takes.
 */
final class Passage {
  private final Node node;
  private final Traffic traffic;
  private final @Nullable FairShare share;
  private final Curtain curtain;

  /** Null where all sites are meant to have one login. */
  private @Nullable CookieWatch cookies;

  Passage(Node node, Curtain curtain) {
    this.node = node;
    this.traffic = node.traffic();
    this.share = traffic.fairShare();
    this.curtain = curtain;
  }

  /** Call it as the webapp starts, if at all. */
  void watchCookies(CookieWatch watch) {
    cookies = watch;
  }

  void pass(
      Visit visit,
      Decision decision,
      Outcome outcome,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    PairView pair = requireNonNull(decision.pair());
    PairMeter meter = traffic.meterOf(pair);
    boolean hasPlace = hasPlaceAlready(pair, request);
    if (!hasPlace && !meter.enter(pair.limit(), share)) {
      node.stats().count(Outcome.LIMITED);
      meter.count(Counted.LIMITED);
      TrafficCount.countFeatures(traffic, decision.features(), Counted.LIMITED);
      request.setAttribute(Visit.SITE_ATTRIBUTE, pair.site().id());
      curtain.limited(request, response, pair);
      return;
    }
    Stopwatch watch = null;
    boolean thrown = true;
    try {
      watch = hasPlace ? null : meter.time(traffic.timers());
      node.stats().count(outcome);
      serve(visit, pair.site().id(), request, response, chain);
      thrown = false;
    } finally {
      if (hasPlace) {
        Counted answer = TrafficCount.answerOf(request, response, thrown);
        meter.count(answer);
        TrafficCount.countFeatures(traffic, decision.features(), answer);
      } else {
        meter.leaveThread(share, watch);
        TrafficCount.atEnd(traffic, meter, watch, decision.features(), request, response, thrown);
      }
    }
  }

  /** A dispatch from another webapp of the same site belongs to a request that is running. */
  private static boolean hasPlaceAlready(PairView pair, HttpServletRequest request) {
    SiteApp bound =
        request.getDispatcherType() == DispatcherType.REQUEST ? null : Binding.current();
    return bound != null && bound.siteId().equals(pair.site().id());
  }

  private void serve(
      Visit visit,
      String site,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    CookieWatch watch = cookies;
    if (watch != null) {
      watch.before(site, request);
    }
    visit.enter(request, response, chain);
    if (watch != null) {
      watch.after(site, request, response);
    }
  }
}
