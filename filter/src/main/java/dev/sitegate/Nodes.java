package dev.sitegate;

import static java.util.stream.Collectors.toList;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.live.Node;
import dev.sitegate.model.Names;
import dev.sitegate.settings.SettingException;
import dev.sitegate.settings.UnknownAppException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The nodes that run in this class loader, by the apps that they declare. */
final class Nodes {
  /** Something that application code hangs on the node of an app, even before that node starts. */
  interface Attachment {
    String app();

    /** Fails if the attachment names something that the node's app lacks. */
    void attachTo(Node node);

    void detachFrom(Node node);
  }

  /** A node that declares a certain app. */
  private static final class Serving {
    final Node node;
    final @Nullable ClassLoader owner;

    /** Another node that declares an app of the same name. */
    final @Nullable Serving next;

    Serving(Node node, @Nullable ClassLoader owner, @Nullable Serving next) {
      this.node = node;
      this.owner = owner;
      this.next = next;
    }
  }

  /** Where the jar is shared by several webapps, the context class loader tells them apart. */
  @GuardedBy("Nodes.class")
  private static final Map<Node, @Nullable ClassLoader> NODES = new LinkedHashMap<>();

  @GuardedBy("Nodes.class")
  private static final Map<Attachment, @Nullable ClassLoader> ATTACHMENTS = new LinkedHashMap<>();

  /** Made anew from {@link #NODES} under the lock, and read without it. */
  private static volatile Map<String, Serving> byApp = Map.of();

  /** The node, if there is just one, as there nearly always is. Written like {@link #byApp}. */
  private static volatile @Nullable Node sole;

  private Nodes() {}

  /**
   * The node to ask about an app or a feature. If no node declares the app, this or that node says
   * so.
   */
  static Node serving(String app) {
    Node only = sole;
    if (only != null) {
      return only;
    }
    Serving first = byApp.get(Names.appOf(app));
    if (first == null) {
      throw notServed(app);
    }
    return (first.next == null ? first : choose(first)).node;
  }

  private static RuntimeException notServed(String app) {
    Set<String> known = new TreeSet<>(byApp.keySet());
    return known.isEmpty()
        ? new IllegalStateException(
            "Sitegate is not running: SiteGateFilter has not started yet, or has stopped. Outside a"
                + " webapp, call Sitegate.start")
        : UnknownAppException.undeclared(app, known);
  }

  private static Serving choose(Serving first) {
    SiteApp bound = Binding.current();
    Serving own = null;
    for (Serving serving = first; serving != null; serving = serving.next) {
      if (bound != null && serving.node.equals(bound.node())) {
        return serving;
      } else if (own == null && Objects.equals(serving.owner, caller())) {
        own = serving;
      }
    }
    return own != null ? own : first;
  }

  static synchronized void add(Node node) {
    NODES.put(node, caller());
    index();
    ATTACHMENTS.forEach(
        (attachment, owner) -> {
          try {
            if (belongs(attachment, owner, node)) {
              attachment.attachTo(node);
            }
          } catch (SettingException e) {
            node.report()
                .warn("A listener or supplier of choices will never be called: " + e.getMessage());
          }
        });
    reportWaiting();
  }

  /** False if the node was gone already. */
  static synchronized boolean remove(Node node) {
    if (!NODES.containsKey(node)) {
      return false;
    }
    // What has no other node to serve goes too, or it would keep its webapp's classes alive.
    ATTACHMENTS
        .entrySet()
        .removeIf(entry -> nodesOf(entry.getKey(), entry.getValue()).equals(List.of(node)));
    NODES.remove(node);
    index();
    return true;
  }

  static synchronized Registration attach(Attachment attachment) {
    ClassLoader owner = caller();
    nodesOf(attachment, owner).forEach(attachment::attachTo);
    ATTACHMENTS.put(attachment, owner);
    reportWaiting();
    return () -> detach(attachment);
  }

  /** No error, since a second filter may yet start with that app. */
  @GuardedBy("Nodes.class")
  private static void reportWaiting() {
    for (Node node : NODES.keySet()) {
      node.report()
          .setProblems(
              "listeners",
              ATTACHMENTS.entrySet().stream()
                  .filter(
                      each ->
                          !byApp.containsKey(each.getKey().app())
                              && isRelated(each.getValue(), node))
                  .map(
                      each ->
                          "A listener or supplier of choices waits for an app that no running"
                              + " filter declares. "
                              + notServed(each.getKey().app()).getMessage())
                  .distinct()
                  .collect(toList()));
    }
  }

  private static synchronized void detach(Attachment attachment) {
    ATTACHMENTS.remove(attachment);
    NODES.keySet().forEach(attachment::detachFrom);
    reportWaiting();
  }

  static synchronized List<Attachment> attachmentsOf(Node node) {
    return ATTACHMENTS.entrySet().stream()
        .filter(entry -> belongs(entry.getKey(), entry.getValue(), node))
        .map(Map.Entry::getKey)
        .collect(toList());
  }

  private static synchronized List<Node> nodesOf(
      Attachment attachment, @Nullable ClassLoader owner) {
    return NODES.keySet().stream()
        .filter(node -> belongs(attachment, owner, node))
        .collect(toList());
  }

  private static boolean belongs(Attachment attachment, @Nullable ClassLoader owner, Node node) {
    return node.replica().declarations().apps().contains(attachment.app())
        && isRelated(owner, node);
  }

  /**
   * Only a sibling webapp is left out: a pool's thread may carry a parent loader, a JSP a child.
   */
  private static synchronized boolean isRelated(@Nullable ClassLoader owner, Node node) {
    ClassLoader nodeOwner = NODES.get(node);
    return descends(owner, nodeOwner) || descends(nodeOwner, owner);
  }

  private static boolean descends(@Nullable ClassLoader child, @Nullable ClassLoader ancestor) {
    return Objects.equals(child, ancestor)
        || (child != null && descends(child.getParent(), ancestor));
  }

  @GuardedBy("Nodes.class")
  private static void index() {
    Map<String, Serving> index = new HashMap<>();
    NODES.forEach(
        (node, owner) ->
            node.replica()
                .declarations()
                .apps()
                .forEach(app -> index.put(app, new Serving(node, owner, index.get(app)))));
    byApp = index;
    sole = NODES.size() == 1 ? NODES.keySet().iterator().next() : null;
  }

  private static @Nullable ClassLoader caller() {
    return Thread.currentThread().getContextClassLoader();
  }
}
