package dev.sitegate.servlet;

import static java.util.Objects.requireNonNull;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.live.OwnerFiles;
import dev.sitegate.model.Site;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.template.Overrides;
import dev.sitegate.servlet.template.SiteFiles;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Visit} of a request that has a site. It binds that site to the thread, and finds the
 * site's own files. Nearly every request has one, so it is kept small.
 */
final class SiteVisit extends Visit {
  /** Null outside the site's apps. */
  private final @Nullable SiteApp siteApp;

  /** Null until there is something to override. */
  private @Nullable Overrides overrides;

  SiteVisit(
      SiteFiles files,
      Site site,
      @Nullable SiteApp siteApp,
      @Nullable OwnerFiles stored,
      boolean decided) {
    super(files, decided);
    this.siteApp = siteApp;
    if (siteApp == null || stored != null) {
      this.overrides = new Overrides(files, site, stored, Visit.class);
    }
  }

  Site site() {
    return overrides != null ? overrides.site() : Binding.pairOf(requireNonNull(siteApp)).site();
  }

  @Override
  String siteId() {
    return site().id();
  }

  Overrides overrides() {
    if (overrides == null) {
      overrides = new Overrides(files, site(), null, Visit.class);
    }
    return overrides;
  }

  @Override
  PageValues pageValues() {
    return new PageValues(this);
  }

  @Override
  void proceed(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    boolean forward = request.getDispatcherType() == DispatcherType.FORWARD;
    super.proceed(request, response, forward ? overrides().beforeFilters(request, chain) : chain);
  }

  /** At the end of the chain: serves the site's own file, or goes on to the application's. */
  void serve(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (overrides == null
        && request.getDispatcherType() == DispatcherType.REQUEST
        && !files.folders().anyOverrides(Dispatch.servedPath(request))) {
      chain.doFilter(request, response);
    } else {
      overrides().serve(request, response, chain);
    }
  }

  @Override
  public @Nullable SiteApp get() {
    return siteApp;
  }
}
