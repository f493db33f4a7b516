package dev.sitegate.servlet;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.http.NoStoreResponse;
import dev.sitegate.servlet.mount.MountedPath;
import dev.sitegate.servlet.template.SiteFiles;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state that a request carries through all its dispatches once the gate has answered it:
 * whether it is decided, and where it is mounted. This class binds no site, as for a refused
 * request; {@link SiteVisit} does.
 */
class Visit implements Supplier<@Nullable SiteApp> {
  /** The request attribute behind {@code ${sitegate...}}. */
  private static final String PAGE_ATTRIBUTE = "sitegate";

  /** The request attribute with the site's id, for access logs. */
  static final String SITE_ATTRIBUTE = "dev.sitegate.site";

  final SiteFiles files;

  /** False for a request that is ungated but has a site: a later forward may still be gated. */
  final boolean decided;

  /** Whether no cache may keep the answer. */
  boolean noStore;

  /** Where a mount is serving the request from, if one is. */
  @Nullable MountedPath mounted;

  Visit(SiteFiles files, boolean decided) {
    this.files = files;
    this.decided = decided;
  }

  /** The request's visit in this webapp. A cross-context dispatch starts afresh. */
  static @Nullable Visit of(ServletRequest request, ServletContext context) {
    Object visit = request.getAttribute(Binding.ATTRIBUTE);
    return visit instanceof Visit && ((Visit) visit).files.belongTo(context) ? (Visit) visit : null;
  }

  /** Puts the visit on the request and proceeds. An include leaves the request as it was. */
  final void enter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    boolean include = Dispatch.isInclude(request);
    Object formerVisit = include ? request.getAttribute(Binding.ATTRIBUTE) : null;
    Object formerValues = formerVisit == null ? null : request.getAttribute(PAGE_ATTRIBUTE);
    Object formerSite = formerVisit == null ? null : request.getAttribute(SITE_ATTRIBUTE);
    request.setAttribute(Binding.ATTRIBUTE, this);
    request.setAttribute(PAGE_ATTRIBUTE, pageValues());
    request.setAttribute(SITE_ATTRIBUTE, siteId());
    try {
      proceed(request, response, chain);
    } finally {
      if (include) {
        request.setAttribute(Binding.ATTRIBUTE, formerVisit);
        request.setAttribute(PAGE_ATTRIBUTE, formerValues);
        request.setAttribute(SITE_ATTRIBUTE, formerSite);
      }
    }
  }

  @Nullable PageValues pageValues() {
    return null;
  }

  @Nullable String siteId() {
    return null;
  }

  /** Goes on down the chain with the site bound, and leaves the thread as it was. */
  void proceed(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    HttpServletResponse answer = noStore ? NoStoreResponse.around(response) : response;
    AtomicReference<@Nullable SiteApp> bound = Binding.holder();
    SiteApp before = bound.getPlain();
    SiteApp site = get();
    Runnable unlog = Binding.nameInLog(site);
    bound.setPlain(site);
    try {
      if (mounted == null) {
        chain.doFilter(
            answer.equals(response) ? request : NoStoreResponse.keptForAsync(request, answer),
            answer);
      } else {
        mounted.serve(request, answer, chain);
      }
    } finally {
      bound.setPlain(before);
      unlog.run();
    }
  }

  @Override
  public @Nullable SiteApp get() {
    return null;
  }
}
