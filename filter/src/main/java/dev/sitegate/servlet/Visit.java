package dev.sitegate.servlet;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.model.Site;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.http.NoStoreResponse;
import dev.sitegate.servlet.mount.MountedPath;
import dev.sitegate.servlet.template.OriginalUriRequest;
import dev.sitegate.servlet.template.OverridePathRequest;
import dev.sitegate.servlet.template.OverrideResponse;
import dev.sitegate.servlet.template.SiteFiles;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the gate made of a request. It stays with the request for all its later dispatches. */
final class Visit implements Supplier<@Nullable SiteApp> {
  /** The request attribute behind {@code ${sitegate...}}. */
  private static final String PAGE_ATTRIBUTE = "sitegate";

  final SiteFiles files;

  /** Null where no site may show: the request was refused, or is exempt for an unknown site. */
  final @Nullable Site site;

  final @Nullable SiteApp siteApp;

  /** False for a request that is ungated but has a site: a later forward may still be gated. */
  final boolean decided;

  /** Whether no cache may keep the answer. */
  boolean noStore;

  /** Where a mount is serving the request from, if one is. */
  @Nullable MountedPath mounted;

  /** The overrides that are being served just now. */
  final List<String> overriding = new ArrayList<>(0);

  /** The request that shows a page's servlet the site's file, while that renders. */
  @Nullable OverridePathRequest rendering;

  /** The response of a forward to a site's own file, while that is under way. */
  @Nullable OverrideResponse forwarding;

  /** True while a forward to a site's own file is on its way from the gate to that filter. */
  private boolean hidesPath;

  Visit(SiteFiles files, @Nullable Site site, @Nullable SiteApp siteApp, boolean decided) {
    this.files = files;
    this.site = site;
    this.siteApp = siteApp;
    this.decided = decided;
  }

  /** The request's visit in this webapp. A cross-context dispatch starts afresh. */
  static @Nullable Visit of(ServletRequest request, ServletContext context) {
    Object visit = request.getAttribute(Binding.ATTRIBUTE);
    return visit instanceof Visit && ((Visit) visit).files.belongTo(context) ? (Visit) visit : null;
  }

  /** Puts the visit on the request. Returns what undoes that, which the end of an include needs. */
  Runnable attachTo(ServletRequest request) {
    Object formerVisit = request.getAttribute(Binding.ATTRIBUTE);
    Object formerValues = formerVisit == null ? null : request.getAttribute(PAGE_ATTRIBUTE);
    request.setAttribute(Binding.ATTRIBUTE, this);
    request.setAttribute(PAGE_ATTRIBUTE, site == null ? null : new PageValues(this, true));
    return () -> {
      request.setAttribute(Binding.ATTRIBUTE, formerVisit);
      request.setAttribute(PAGE_ATTRIBUTE, formerValues);
    };
  }

  /** Goes on down the chain with the site bound, and leaves the thread as it was. */
  void proceed(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    endRenderingOnForward(request);
    HttpServletResponse answer = noStore ? NoStoreResponse.around(response) : response;
    FilterChain next = showingOriginal(request, chain);
    SiteApp before = Binding.bind(siteApp);
    try {
      if (mounted == null) {
        next.doFilter(
            answer.equals(response) ? request : NoStoreResponse.keptForAsync(request, answer),
            answer);
      } else {
        mounted.serve(request, answer, next);
      }
    } finally {
      Binding.bind(before);
    }
  }

  /**
   * The application's filters also run on the forward to a site's own page. They get the original's
   * path, or one that lets only its login page through would redirect for ever.
   */
  private FilterChain showingOriginal(HttpServletRequest request, FilterChain chain) {
    Site owner = site;
    if (!files.place.seesAllForwards()
        || owner == null
        || request.getDispatcherType() != DispatcherType.FORWARD
        || !Dispatch.path(request).startsWith(SiteFiles.SITES)) {
      return chain;
    }
    return (same, response) -> {
      hidesPath = true;
      try {
        chain.doFilter(
            new OriginalUriRequest((HttpServletRequest) same, owner.id(), () -> hidesPath),
            response);
      } finally {
        hidesPath = false;
      }
    };
  }

  /** Called by the template filter, from where on a dispatch shows its real path. */
  void reachTemplates(ServletRequest request) {
    hidesPath = false;
    endRenderingOnForward(request);
  }

  /** A page that forwards to its own path means the original. */
  private void endRenderingOnForward(ServletRequest request) {
    if (rendering != null && request.getDispatcherType() == DispatcherType.FORWARD) {
      rendering.end();
    }
  }

  @Override
  public @Nullable SiteApp get() {
    return siteApp;
  }
}
