package dev.sitegate.system.ordinary;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.HttpConstraintElement;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.ServletSecurityElement;
import jakarta.servlet.annotation.ServletSecurity;
import java.util.EnumSet;

/** Registers in code what no descriptor shows: a filter ahead of all, and a guarded servlet. */
public final class Startup implements ServletContextListener {

  @Override
  public void contextInitialized(ServletContextEvent event) {
    ServletContext context = event.getServletContext();
    FilterRegistration.Dynamic filter = context.addFilter("coded", Trail.class);
    filter.setAsyncSupported(true);
    filter.addMappingForUrlPatterns(EnumSet.of(DispatcherType.REQUEST), false, "/*");
    ServletRegistration.Dynamic servlet = context.addServlet("coded", Mirror.class);
    servlet.addMapping("/coded/*");
    servlet.setServletSecurity(
        new ServletSecurityElement(
            new HttpConstraintElement(ServletSecurity.TransportGuarantee.NONE, "staff")));
  }
}
