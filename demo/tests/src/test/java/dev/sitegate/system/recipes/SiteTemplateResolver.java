package dev.sitegate.system.recipes;

import dev.sitegate.Sitegate;
import java.util.Map;
import org.thymeleaf.IEngineConfiguration;
import org.thymeleaf.spring6.templateresolver.SpringResourceTemplateResolver;

/** Gives Thymeleaf the site's own template, where it has one. */
public class SiteTemplateResolver extends SpringResourceTemplateResolver {
  @Override
  protected String computeResourceName(
      IEngineConfiguration engine,
      String owner,
      String name,
      String prefix,
      String suffix,
      boolean forceSuffix,
      Map<String, String> aliases,
      Map<String, Object> attributes) {
    return Sitegate.template(
        super.computeResourceName(
            engine, owner, name, prefix, suffix, forceSuffix, aliases, attributes));
  }
}
