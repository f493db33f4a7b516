package dev.sitegate.gate;

import dev.sitegate.live.PairView;
import dev.sitegate.model.Site;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link Gate} has made of one path: the verdict, the site and app, and how a mount is to
 * serve it. Only this package changes one: while it decides, or when a caller hands one to the
 * {@link Router} to be filled again.
 */
public final class Decision {
  /**
   * What only an exempt or odd path, a feature or a mount needs. Every request has a decision, so
   * it is kept apart.
   */
  private static final class Details {
    @Nullable Site exemptSite;
    @Nullable Site siteWithoutApp;
    @Nullable String mountPrefix;
    @Nullable String detour;
    boolean staysInMount;
    boolean exemptForGood;
    boolean lacksSite;
    boolean isAmbiguous;
    @Nullable String servedFrom;
    @Nullable FeatureMatch features;
  }

  private Verdict verdict = Verdict.UNGATED;
  private String path = "";
  private @Nullable PairView pair;

  /** Where the part that {@code **} matches begins. */
  private int prefixEnd;

  private @Nullable Details details;

  public Verdict verdict() {
    return verdict;
  }

  /** The decoded path that was decided, with the site in it. */
  public String path() {
    return path;
  }

  /** The site and app, where the path names a site that exists; also for some exempt paths. */
  public @Nullable PairView pair() {
    return pair;
  }

  /** The request's site. Under a site mount, a path outside the site's apps has one too. */
  public @Nullable Site site() {
    if (pair != null) {
      return pair.site();
    }
    return details == null ? null : details.siteWithoutApp;
  }

  /** The site of an exempt path that a route matches too, whatever that site's status. */
  public @Nullable Site exemptSite() {
    return details == null ? null : details.exemptSite;
  }

  /** The part of the path that its route's own segments took up, such as {@code /acme/shop}. */
  public String routePrefix() {
    String resolved = Paths.resolve(path);
    return resolved.substring(0, Math.min(prefixEnd, resolved.length()));
  }

  /**
   * The part of the path that the application is to take for its context path. Null if the path is
   * served as it is.
   */
  public @Nullable String mountPrefix() {
    return details == null ? null : details.mountPrefix;
  }

  /** The path that the application serves, which is empty for a mount's bare prefix. */
  public String target() {
    String prefix = mountPrefix();
    return prefix == null ? path : path.substring(Math.min(path.length(), prefix.length()));
  }

  /** Whether this is a dispatch that goes on in the mount which its request has entered already. */
  public boolean staysInMount() {
    return details != null && details.staysInMount;
  }

  /** The path to which the client must be sent instead, if any. */
  public @Nullable String detour() {
    return details == null ? null : details.detour;
  }

  /** False if a later dispatch of the request may still be gated. */
  public boolean isFinal() {
    return verdict != Verdict.UNGATED || (details != null && details.exemptForGood);
  }

  /** Whether the path is refused because it leads into an app without naming a site. */
  public boolean lacksSite() {
    return details != null && details.lacksSite;
  }

  /** The features that {@link Admission} has found the path to belong to, if any. */
  public @Nullable FeatureMatch features() {
    return details == null ? null : details.features;
  }

  int prefixEnd() {
    return prefixEnd;
  }

  /** Whether the path below {@link #prefixEnd} is all that the pair's app can take it for. */
  boolean isPlain() {
    return details == null || (!details.isAmbiguous && details.servedFrom == null);
  }

  /**
   * The path that the container serves after all, if a welcome file or a rewriter has changed it.
   */
  @Nullable String servedFrom() {
    return details == null ? null : details.servedFrom;
  }

  Decision servedFrom(String other) {
    details().servedFrom = other;
    return this;
  }

  void setAmbiguous() {
    details().isAmbiguous = true;
  }

  void setFeatures(FeatureMatch match) {
    details().features = match;
  }

  void begin(String newPath) {
    path = newPath;
    prefixEnd = 0;
    details = null;
  }

  Verdict set(Verdict newVerdict, @Nullable PairView newPair) {
    verdict = newVerdict;
    pair = newPair;
    return newVerdict;
  }

  void setPrefixEnd(int end) {
    prefixEnd = end;
  }

  void setExemptSite(Site site) {
    details().exemptSite = site;
  }

  /** Takes over the verdict on another reading of the same path. */
  void adopt(Decision stricter) {
    prefixEnd = stricter.prefixEnd;
    set(stricter.verdict, stricter.pair);
  }

  /** The same path with another verdict, and neither site nor app. */
  Decision as(Verdict other) {
    Decision bare = new Decision();
    bare.path = path;
    bare.verdict = other;
    return bare;
  }

  Decision refusedForLackOfSite() {
    Decision refusal = as(Verdict.NOT_FOUND);
    refusal.details().lacksSite = true;
    return refusal;
  }

  /** The same path as one of a site's that lies outside its apps. */
  Decision outsideAppsOf(Site site) {
    Decision outside = as(Verdict.UNGATED);
    outside.details().siteWithoutApp = site;
    return outside;
  }

  Decision mountedAt(String prefix) {
    details().mountPrefix = prefix;
    return this;
  }

  Decision stayingIn(String prefix) {
    details().staysInMount = true;
    return mountedAt(prefix);
  }

  /** An exempt path within an app: no later dispatch of it is gated. */
  Decision exemptForGood() {
    details().exemptForGood = true;
    return this;
  }

  Decision byDetour(String target) {
    details().detour = target;
    return this;
  }

  private Details details() {
    if (details == null) {
      details = new Details();
    }
    return details;
  }
}
