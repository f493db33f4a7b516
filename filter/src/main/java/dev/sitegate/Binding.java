package dev.sitegate;

import dev.sitegate.annotation.Internal;
import dev.sitegate.live.Node;
import dev.sitegate.live.OwnerFiles;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.log.LogContext;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The link between the filters and the public API. The filters register their node here and bind
 * each request's site to its thread, and {@link Sitegate} reads both.
 */
@Internal
public final class Binding {
  /** The request attribute that supplies the request's {@link SiteApp}. */
  public static final String ATTRIBUTE = "dev.sitegate.visit";

  /**
   * The holder is of a JDK class and is left empty, so a thread keeps nothing of a stopped webapp.
   */
  private static final ThreadLocal<@Nullable AtomicReference<@Nullable SiteApp>> CURRENT =
      new ThreadLocal<>();

  private Binding() {}

  public static @Nullable SiteApp current() {
    AtomicReference<@Nullable SiteApp> holder = CURRENT.get();
    return holder == null ? null : holder.getPlain();
  }

  /** Binds a site to this thread. The caller must bind what this returns again when it is done. */
  public static @Nullable SiteApp bind(@Nullable SiteApp site) {
    AtomicReference<@Nullable SiteApp> holder = holder();
    SiteApp before = holder.getPlain();
    holder.setPlain(site);
    return before;
  }

  /** Names a request's site in the application's log, until the result is run on this thread. */
  public static Runnable nameInLog(@Nullable SiteApp site) {
    return site == null ? LogContext.NOTHING : site.nameInLog();
  }

  /** What holds this thread's site, for a caller who binds and restores with a single look-up. */
  public static AtomicReference<@Nullable SiteApp> holder() {
    AtomicReference<@Nullable SiteApp> holder = CURRENT.get();
    if (holder == null) {
      holder = new AtomicReference<>();
      CURRENT.set(holder);
    }
    return holder;
  }

  /**
   * What all the {@link SiteApp}s of one webapp share. Each request has one, so it holds just this.
   */
  public static final class Webapp {
    final Node node;
    final BinaryOperator<String> templates;
    final boolean bypassing;
    final LogContext log;

    /**
     * {@code templates} takes a site and a path, and gives the path of the site's version of that
     * file.
     */
    public Webapp(Node node, BinaryOperator<String> templates) {
      this(node, templates, LogContext.NONE);
    }

    public Webapp(Node node, BinaryOperator<String> templates, LogContext log) {
      this(node, templates, log, false);
    }

    private Webapp(Node node, BinaryOperator<String> templates, LogContext log, boolean bypassing) {
      this.log = log;
      this.bypassing = bypassing;
      this.node = node;
      this.templates = templates;
    }

    /** For code outside any webapp, where no site has files of its own. */
    public Webapp(Node node) {
      this(node, (site, path) -> path);
    }

    /** The same, for the requests of visitors who pass the site's curtains. */
    public Webapp forBypass() {
      return new Webapp(node, templates, log, true);
    }

    public SiteApp siteApp(View view, PairView pair) {
      return new SiteApp(this, view, pair);
    }
  }

  /** A {@link SiteApp} each of whose calls goes to the one that is bound to the calling thread. */
  public static SiteApp following() {
    return new SiteApp();
  }

  /** A site's app in the node's present view. */
  public static SiteApp siteApp(Node node, String site, String app) {
    return SiteApp.at(node, node.view(), site, app);
  }

  /** {@link Sitegate#forEachEnabled} on a certain node. */
  public static void forEachEnabled(Node node, String app, Consumer<SiteApp> job) {
    SiteRound.run(node, app, job);
  }

  /** The stored files of a site's app, or null if it has none. */
  public static @Nullable OwnerFiles filesOf(SiteApp site) {
    return OwnerFiles.of(site.node().files(), site.pair());
  }

  public static PairView pairOf(SiteApp site) {
    return site.pair();
  }

  /** The pair that a feature belongs to: this one, unless its name has another app's in front. */
  public static PairView pairOf(SiteApp site, String feature) {
    return site.pairOf(feature);
  }

  public static View viewOf(SiteApp site) {
    return site.view();
  }

  /** Whether it is the request of a visitor who passes the site's curtains. */
  public static boolean isBypassing(SiteApp site) {
    return site.isBypassing();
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
