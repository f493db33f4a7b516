package dev.sitegate;

import dev.sitegate.annotation.Internal;
import dev.sitegate.live.Node;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** How the filters hand sites and nodes to the front door. */
@Internal
public final class Binding {
  /** The request attribute that supplies the request's {@link SiteApp}. */
  public static final String ATTRIBUTE = "dev.sitegate.visit";

  private static final ThreadLocal<@Nullable SiteApp> CURRENT = new ThreadLocal<>();

  private Binding() {}

  public static @Nullable SiteApp current() {
    return CURRENT.get();
  }

  /** Binds a site to this thread. The caller must bind what this returns again when it is done. */
  public static @Nullable SiteApp bind(@Nullable SiteApp site) {
    SiteApp before = CURRENT.get();
    CURRENT.set(site);
    return before;
  }

  /**
   * {@code templates} takes a site and a path, and gives the path of the site's version of that
   * file.
   */
  public static SiteApp siteApp(
      Node node, View view, PairView pair, BinaryOperator<String> templates) {
    return new SiteApp(node, view, pair, templates);
  }

  public static PairView pairOf(SiteApp site) {
    return site.pair();
  }

  /** Lets {@link Sitegate}'s methods find the node. Closing the result closes the node too. */
  public static Registration serve(Node node) {
    Nodes.add(node);
    return () -> {
      if (Nodes.remove(node)) {
        node.close();
      }
    };
  }
}
