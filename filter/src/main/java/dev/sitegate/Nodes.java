package dev.sitegate;

import static java.util.stream.Collectors.toList;

import dev.sitegate.live.Node;
import dev.sitegate.live.Replica;
import dev.sitegate.model.NameTable;
import dev.sitegate.settings.SettingException;
import dev.sitegate.settings.UnknownAppException;
import dev.sitegate.text.Log;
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

  /** A node, and the index of one of its apps. */
  static final class Serving {
    final Node node;
    final Replica replica;
    final int index;
    final @Nullable ClassLoader owner;

    /** Another node that declares an app of the same name. */
    final @Nullable Serving next;

    Serving(Node node, int index, @Nullable ClassLoader owner, @Nullable Serving next) {
      this.node = node;
      this.replica = node.replica();
      this.index = index;
      this.owner = owner;
      this.next = next;
    }
  }

  /** Where the jar is shared by several webapps, the context class loader tells them apart. */
  private static final Map<Node, @Nullable ClassLoader> NODES = new LinkedHashMap<>();

  private static final Map<Attachment, @Nullable ClassLoader> ATTACHMENTS = new LinkedHashMap<>();
  private static volatile NameTable<Serving> byApp = NameTable.empty();

  private Nodes() {}

  static Serving serving(String app) {
    Serving first = byApp.get(app);
    if (first == null) {
      throw notServed(app);
    }
    return first.next == null ? first : choose(first);
  }

  private static RuntimeException notServed(String app) {
    Set<String> known = new TreeSet<>();
    byApp.forEach((name, serving) -> known.add(name));
    return known.isEmpty()
        ? new IllegalStateException(
            "Sitegate is not running: SiteGateFilter has not started yet, or has stopped. Outside a"
                + " webapp, call Sitegate.start")
        : new UnknownAppException(app, known);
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
            Log.warn("A listener or supplier of choices will never be called: " + e.getMessage());
          }
        });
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
    return () -> detach(attachment);
  }

  private static synchronized void detach(Attachment attachment) {
    ATTACHMENTS.remove(attachment);
    NODES.keySet().forEach(attachment::detachFrom);
  }

  static synchronized List<Attachment> attachmentsOf(Node node) {
    return ATTACHMENTS.entrySet().stream()
        .filter(entry -> belongs(entry.getKey(), entry.getValue(), node))
        .map(Map.Entry::getKey)
        .collect(toList());
  }

  private static List<Node> nodesOf(Attachment attachment, @Nullable ClassLoader owner) {
    return NODES.keySet().stream()
        .filter(node -> belongs(attachment, owner, node))
        .collect(toList());
  }

  /**
   * Only a sibling webapp is left out: a pool's thread may carry a parent loader, a JSP a child.
   */
  private static boolean belongs(Attachment attachment, @Nullable ClassLoader owner, Node node) {
    ClassLoader nodeOwner = NODES.get(node);
    return node.replica().declarations().apps().contains(attachment.app())
        && (descends(owner, nodeOwner) || descends(nodeOwner, owner));
  }

  private static boolean descends(@Nullable ClassLoader child, @Nullable ClassLoader ancestor) {
    return Objects.equals(child, ancestor)
        || (child != null && descends(child.getParent(), ancestor));
  }

  private static void index() {
    Map<String, Serving> index = new HashMap<>();
    NODES.forEach(
        (node, owner) ->
            node.replica()
                .declarations()
                .apps()
                .forEach(
                    app ->
                        index.put(
                            app,
                            new Serving(node, node.view().indexOf(app), owner, index.get(app)))));
    byApp = NameTable.<Serving>empty().with(index);
  }

  private static @Nullable ClassLoader caller() {
    return Thread.currentThread().getContextClassLoader();
  }
}
