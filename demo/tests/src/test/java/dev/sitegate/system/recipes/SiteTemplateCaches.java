package dev.sitegate.system.recipes;

import dev.sitegate.SiteApp;
import dev.sitegate.Sitegate;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Map;
import org.thymeleaf.cache.AbstractCacheManager;
import org.thymeleaf.cache.ExpressionCacheKey;
import org.thymeleaf.cache.ICache;
import org.thymeleaf.cache.StandardCacheManager;
import org.thymeleaf.cache.TemplateCacheKey;
import org.thymeleaf.engine.TemplateModel;

/** Thymeleaf caches templates and fragments by name. This adds the site to every key. */
public class SiteTemplateCaches extends AbstractCacheManager {
  private final StandardCacheManager standard = new StandardCacheManager();

  @Override
  protected ICache<ExpressionCacheKey, Object> initializeExpressionCache() {
    return standard.getExpressionCache();
  }

  @Override
  @SuppressWarnings("unchecked")
  protected ICache<TemplateCacheKey, TemplateModel> initializeTemplateCache() {
    InvocationHandler perSite =
        (proxy, method, arguments) -> {
          if (arguments != null && arguments[0] instanceof TemplateCacheKey key) {
            String site = Sitegate.find().map(SiteApp::siteId).orElse("");
            arguments[0] =
                new TemplateCacheKey(
                    key.getOwnerTemplate(),
                    key.getTemplate(),
                    key.getTemplateSelectors(),
                    key.getLineOffset(),
                    key.getColOffset(),
                    key.getTemplateMode(),
                    Map.of("site", site));
          }
          return method.invoke(standard.getTemplateCache(), arguments);
        };
    return (ICache<TemplateCacheKey, TemplateModel>)
        Proxy.newProxyInstance(
            ICache.class.getClassLoader(), new Class<?>[] {ICache.class}, perSite);
  }
}
