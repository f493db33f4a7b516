package dev.sitegate.servlet.mount;

import dev.sitegate.gate.Decision;
import dev.sitegate.gate.Verdict;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.model.Site;
import org.jspecify.annotations.Nullable;

/** What is to become of a path: the gate's verdict, the site, and the path that serves it. */
public final class Placement {
  public final View view;
  public final Verdict verdict;

  /** The path that was decided, with the site in it. */
  public final String path;

  private final Decision decision;
  private @Nullable Site site;
  private boolean decided;
  private boolean lacksSite;
  private @Nullable MountedPath mounted;
  private @Nullable String detour;

  Placement(View view, Verdict verdict, String path, Decision decision) {
    this.view = view;
    this.verdict = verdict;
    this.path = path;
    this.decision = decision;
    this.site = decision.pair() == null ? null : decision.pair().site();
    this.decided = verdict != Verdict.UNGATED;
  }

  /** The same path with another verdict, and neither site nor app. */
  Placement as(Verdict other) {
    return new Placement(view, other, path, new Decision());
  }

  /** A refusal of a path that leads into an app without naming a site. */
  Placement refusedForLackOfSite() {
    Placement refusal = as(Verdict.NOT_FOUND);
    refusal.lacksSite = true;
    return refusal;
  }

  /** The same path as one of a site's that lies outside its apps. */
  Placement outsideAppsOf(Site owner) {
    Placement outside = as(Verdict.UNGATED);
    outside.site = owner;
    return outside;
  }

  Placement servedFrom(MountedPath where) {
    mounted = where;
    return this;
  }

  /** An exempt path within an app: no later dispatch of it is gated. */
  Placement exemptForGood() {
    decided = true;
    return this;
  }

  Placement byDetour(String target) {
    detour = target;
    return this;
  }

  /** Whether the application may get the request, if only with a bypass. */
  boolean mayOpen() {
    return verdict == Verdict.PASS || verdict == Verdict.CURTAIN;
  }

  @Nullable Site exemptSite() {
    return decision.exemptSite();
  }

  boolean lacksSite() {
    return lacksSite;
  }

  public @Nullable PairView pair() {
    return decision.pair();
  }

  public @Nullable Site site() {
    return site;
  }

  /** The part of the path that its route's own segments took up, such as {@code /acme/shop}. */
  public String routePrefix() {
    return decision.prefix(path);
  }

  /** False if a later dispatch of the request may still be gated. */
  public boolean isDecided() {
    return decided;
  }

  /** Null if the path is served as it is. */
  public @Nullable MountedPath mounted() {
    return mounted;
  }

  /** The path to which the client must be sent instead, if any. */
  public @Nullable String detour() {
    return detour;
  }
}
