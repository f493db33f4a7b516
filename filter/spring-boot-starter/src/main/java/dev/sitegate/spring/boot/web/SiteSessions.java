package dev.sitegate.spring.boot.web;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.pools.NoSiteException;
import dev.sitegate.servlet.mount.SessionOwner;
import dev.sitegate.spring.boot.config.Deployment;
import java.lang.reflect.Modifier;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.session.Session;
import org.springframework.session.SessionRepository;
import org.springframework.session.web.http.CookieSerializer;
import org.springframework.session.web.http.DefaultCookieSerializer;

/**
 * Keeps Spring Session's sessions with their sites. They bypass the container's, so each repository
 * is made to mark what it creates, and not to find what another site has marked.
 */
public final class SiteSessions implements BeanPostProcessor {
  private final ObjectProvider<Deployment> deployment;

  public SiteSessions(ObjectProvider<Deployment> deployment) {
    this.deployment = deployment;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (!(bean instanceof SessionRepository<?>)) {
      return bean;
    }
    ProxyFactory proxy = new ProxyFactory(bean);
    proxy.setProxyTargetClass(!Modifier.isFinal(bean.getClass().getModifiers()));
    proxy.addAdvice((MethodInterceptor) this::keepToSite);
    return proxy.getProxy(bean.getClass().getClassLoader());
  }

  private @Nullable Object keepToSite(MethodInvocation call) throws Throwable {
    Object result = proceed(call);
    String site = result instanceof Session ? site() : null;
    if (site == null || !(result instanceof Session session)) {
      return result;
    }
    SessionOwner owner = GateFilter.SESSION_OWNER.get();
    if (call.getMethod().getName().equals("createSession")) {
      session.setAttribute(SessionOwner.ATTRIBUTE, site);
    }
    Object mark = session.getAttribute(SessionOwner.ATTRIBUTE);
    return (owner != null ? owner.owns(mark) : site.equals(mark)) ? session : null;
  }

  /** Whether Spring Session's cookie has a Domain, by which the application shares its logins. */
  static boolean hasCookieDomain(ApplicationContext spring) {
    return spring.getBeanProvider(CookieSerializer.class).stream()
        .filter(DefaultCookieSerializer.class::isInstance)
        .map(DirectFieldAccessor::new)
        .anyMatch(
            cookie ->
                cookie.getPropertyValue("domainName") != null
                    || cookie.getPropertyValue("domainNamePattern") != null);
  }

  /** Where sessions lie in the sites' databases, a request that has no site has no session. */
  private static @Nullable Object proceed(MethodInvocation call) throws Throwable {
    try {
      return call.proceed();
    } catch (RuntimeException e) {
      if (call.getMethod().getName().equals("findById")
          && NestedExceptionUtils.getRootCause(e) instanceof NoSiteException) {
        return null;
      }
      throw e;
    }
  }

  /** A request may have a site but no app, and a task on another thread has no request. */
  private @Nullable String site() {
    SessionOwner owner = GateFilter.SESSION_OWNER.get();
    if (owner != null) {
      return owner.site();
    }
    SiteApp bound = Binding.current();
    return bound != null && deployment.getObject().keepsSessionsPerSite() ? bound.siteId() : null;
  }
}
