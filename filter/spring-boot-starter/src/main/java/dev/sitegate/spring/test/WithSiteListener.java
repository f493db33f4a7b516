package dev.sitegate.spring.test;

import dev.sitegate.Binding;
import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.FeatureEdits;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.edit.ValueEdits;
import dev.sitegate.live.Node;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.settings.schema.SettingPath;
import dev.sitegate.spring.SiteScope;
import dev.sitegate.spring.boot.config.Deployment;
import dev.sitegate.text.Text;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.support.AbstractTestExecutionListener;

/** Stores and binds the sites of {@link WithSite} before each test, and removes them after it. */
final class WithSiteListener extends AbstractTestExecutionListener {
  private static final String SCOPE = WithSiteListener.class.getName();

  /** The host of MockMvc's requests. */
  private static final String HOST = "localhost";

  /** Before the listener that begins a test's transaction, which may need the site's database. */
  @Override
  public int getOrder() {
    return 3_500;
  }

  @Override
  public void beforeTestMethod(TestContext test) {
    if (new WithSiteCustomizers().createContextCustomizer(test.getTestClass(), List.of()) == null) {
      return;
    }
    List<WithSite> sites =
        Stream.of(
                WithSiteCustomizers.on(test.getTestMethod()),
                WithSiteCustomizers.ofClass(test.getTestClass()))
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElseGet(() -> List.of(MergedAnnotation.of(WithSite.class).synthesize()));
    Node node = nodeOf(test);
    List<String> apps = node.replica().declarations().apps();
    WithSite first = sites.get(0);
    node.write(
        draft -> {
          apps.forEach(app -> AppEdits.ensure(draft, app));
          sites.stream()
              .map(WithSite::value)
              .distinct()
              .forEach(site -> SiteEdits.add(draft, site));
          SiteEdits.addHost(draft, first.value(), HOST);
          sites.forEach(
              site -> store(draft, site, site.app().isEmpty() ? apps : List.of(site.app())));
        });
    test.setAttribute(
        SCOPE,
        new SiteScope(
            Binding.siteApp(
                node, first.value(), first.app().isEmpty() ? apps.get(0) : first.app())));
  }

  private static Node nodeOf(TestContext test) {
    Deployment deployment =
        test.getApplicationContext().getBeanProvider(Deployment.class).getIfAvailable();
    if (deployment == null) {
      throw new IllegalStateException(
          "@WithSite needs Sitegate in the test's context; add"
              + " @ImportAutoConfiguration(SitegateAutoConfiguration.class)");
    }
    return deployment.node();
  }

  private static void store(Draft draft, WithSite site, List<String> apps) {
    if (!site.name().isEmpty()) {
      SiteEdits.describe(draft, site.value(), site.name(), "");
    }
    for (String app : apps) {
      StatusEdits.setStatus(draft, Scope.site(site.value()), app, site.status());
      StatusEdits.setMessage(draft, Scope.site(site.value()), app, site.message());
    }
    for (String written : site.features()) {
      String[] parts = written.split("=", 2);
      FeatureEdits.setForTest(
          draft,
          site.value(),
          apps.get(0),
          parts[0].strip(),
          parts.length == 1 ? Status.ENABLED : Status.parse(parts[1]));
    }
    for (String written : site.values()) {
      int equals = written.indexOf('=');
      if (equals < 0) {
        throw new IllegalArgumentException(
            "@WithSite: write " + Text.quote(written) + " as section.field=value");
      }
      ValueEdits.setAll(
          draft,
          Scope.site(site.value()),
          Map.of(
              SettingPath.parse(apps.get(0), written.substring(0, equals).strip()).toString(),
              written.substring(equals + 1)));
    }
  }

  @Override
  public void afterTestMethod(TestContext test) {
    if (test.removeAttribute(SCOPE) instanceof SiteScope scope) {
      scope.close();
      Node node = nodeOf(test);
      node.write(
          draft -> {
            node.view().catalog().sites().forEach(site -> SiteEdits.remove(draft, site.id()));
            node.replica()
                .declarations()
                .apps()
                .forEach(app -> ValueEdits.resetAll(draft, Scope.APP_WIDE, app));
          });
    }
  }
}
