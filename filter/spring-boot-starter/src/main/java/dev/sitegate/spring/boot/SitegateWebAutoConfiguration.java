package dev.sitegate.spring.boot;

import dev.sitegate.SiteApp;
import dev.sitegate.servlet.SiteTemplateFilter;
import dev.sitegate.spring.SiteAppArgumentResolver;
import dev.sitegate.spring.boot.config.Deployment;
import dev.sitegate.spring.boot.task.SiteCallables;
import dev.sitegate.spring.boot.web.ControllerPaths;
import dev.sitegate.spring.boot.web.FeatureInterceptor;
import dev.sitegate.spring.boot.web.GateFilter;
import dev.sitegate.spring.boot.web.SiteSessions;
import jakarta.servlet.DispatcherType;
import java.util.EnumSet;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.session.SessionRepository;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.config.annotation.AsyncSupportConfigurer;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The gate first, the sites' files in the webapp last, and {@link SiteApp} as an argument. */
@AutoConfiguration(after = SitegateAutoConfiguration.class)
@ConditionalOnBean(Deployment.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public class SitegateWebAutoConfiguration {
  @Bean
  GateFilter sitegateFilter(Deployment deployment, ApplicationContext spring) {
    return new GateFilter(deployment, spring);
  }

  @Bean
  FilterRegistrationBean<GateFilter> sitegateFilterRegistration(GateFilter gate) {
    FilterRegistrationBean<GateFilter> registration = new FilterRegistrationBean<>(gate);
    registration.setName("sitegate");
    registration.setDispatcherTypes(EnumSet.allOf(DispatcherType.class));
    registration.setOrder(Ordered.HIGHEST_PRECEDENCE);
    return registration;
  }

  /** By servlet name, since such filters run after all that are mapped by URL. */
  @Bean
  FilterRegistrationBean<SiteTemplateFilter> sitegateTemplateFilterRegistration() {
    FilterRegistrationBean<SiteTemplateFilter> registration =
        new FilterRegistrationBean<>(new SiteTemplateFilter());
    registration.setName("sitegate-templates");
    registration.addServletNames("*");
    registration.setDispatcherTypes(EnumSet.allOf(DispatcherType.class));
    registration.setOrder(Ordered.LOWEST_PRECEDENCE);
    return registration;
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(WebMvcConfigurer.class)
  static class Controllers implements WebMvcConfigurer {
    private final GateFilter gate;

    Controllers(GateFilter gate) {
      this.gate = gate;
    }

    @Bean
    ControllerPaths sitegateControllerPaths() {
      return new ControllerPaths(gate);
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
      registry.addInterceptor(new FeatureInterceptor(gate)).order(Ordered.HIGHEST_PRECEDENCE);
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
      resolvers.add(new SiteAppArgumentResolver());
    }

    @Override
    public void configureAsyncSupport(AsyncSupportConfigurer async) {
      async.registerCallableInterceptors(new SiteCallables());
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(SessionRepository.class)
  static class SpringSession {
    @Bean
    static SiteSessions sitegateSessions(ObjectProvider<Deployment> deployment) {
      return new SiteSessions(deployment);
    }
  }
}
