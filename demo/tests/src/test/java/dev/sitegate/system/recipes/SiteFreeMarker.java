package dev.sitegate.system.recipes;

import dev.sitegate.SiteApp;
import dev.sitegate.Sitegate;
import freemarker.cache.TemplateLookupContext;
import freemarker.cache.TemplateLookupResult;
import freemarker.cache.TemplateLookupStrategy;
import freemarker.ext.jakarta.servlet.WebappTemplateLoader;
import freemarker.template.Configuration;
import freemarker.template.Template;
import jakarta.servlet.ServletContext;
import java.io.IOException;

/**
 * FreeMarker with per-site templates. Includes and imports inherit the site, which keys the cache.
 */
public class SiteFreeMarker extends TemplateLookupStrategy {
  private final Configuration engine = new Configuration(Configuration.VERSION_2_3_34);

  public SiteFreeMarker(ServletContext context) {
    engine.setTemplateLoader(new WebappTemplateLoader(context));
    engine.setTemplateLookupStrategy(this);
  }

  @Override
  public TemplateLookupResult lookup(TemplateLookupContext lookup) throws IOException {
    return lookup.lookupWithAcquisitionStrategy(
        Sitegate.template("/WEB-INF/ftl/" + lookup.getTemplateName()).substring(1));
  }

  public Template template(String name) throws IOException {
    return engine.getTemplate(
        name, null, Sitegate.find().map(SiteApp::siteId).orElse(""), "UTF-8", true, false);
  }
}
