package dev.sitegate;

import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.FeatureEdits;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.live.Declarations;
import dev.sitegate.live.Node;
import dev.sitegate.live.TestNodes;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a unit test under a site, with no database and no container:
 *
 * <pre>{@code
 * try (TestSite site = TestSite.open("acme", new ShopSettings().schema())) {
 *   site.set(ShopSettings.PAGE_SIZE, 6);
 *   assertEquals(6, new Catalogue().firstPage().size());
 * }
 * }</pre>
 *
 * <p>Until it is closed, {@link Sitegate#current} gives that site on the opening thread. Values are
 * checked, secrets sealed and listeners called just as in production.
 */
public final class TestSite implements AutoCloseable {
  private final Registration running;
  private final SiteApp site;
  private final @Nullable SiteApp before;

  private TestSite(Node node, SiteApp site) {
    this.running = Binding.serve(node);
    this.site = site;
    this.before = Binding.bind(site);
  }

  /** Binds the site, with the first schema's app as its current one. All the apps are enabled. */
  public static TestSite open(String site, Schema schema, Schema... others) {
    List<Schema> schemas = new ArrayList<>(Arrays.asList(others));
    schemas.add(schema);
    Node node = TestNodes.inMemory(Declarations.of(schemas));
    node.write(
        draft -> {
          SiteEdits.add(draft, site);
          for (Schema each : schemas) {
            AppEdits.ensure(draft, each.app());
            StatusEdits.setStatus(draft, Scope.site(site), each.app(), Status.ENABLED);
          }
        });
    return new TestSite(node, SiteApp.at(node, node.view(), site, schema.app()));
  }

  /** Sets a value for the site. */
  public <T> TestSite set(Setting<T> setting, T value) {
    return set(setting.path(), value);
  }

  /** Sets a value for the site, by path. */
  public TestSite set(String path, Object value) {
    site.set(path, value);
    return this;
  }

  /**
   * Sets a feature's status for the site. Without this, a feature has the default that its schema
   * declares.
   *
   * @param feature a name within the current app, or {@code app:feature}
   */
  public TestSite feature(String feature, Status status) {
    site.write(draft -> FeatureEdits.setForTest(draft, site.siteId(), site.app(), feature, status));
    return this;
  }

  /** Unbinds the site, after the listeners have run. Call it on the thread that opened it. */
  @Override
  public void close() {
    Binding.bind(before);
    running.close();
  }
}
