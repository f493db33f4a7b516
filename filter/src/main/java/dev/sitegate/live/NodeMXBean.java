package dev.sitegate.live;

import java.util.List;

/**
 * What JMX shows of a node, as {@code dev.sitegate:type=Node,name=...}. The attributes' names are
 * promised.
 */
public interface NodeMXBean {
  /** The revision of the view, or -1 if there is no view. */
  long getRevision();

  /** Milliseconds since the store last confirmed the view, or -1 if it never has. */
  long getViewAgeMillis();

  /** Whether the store's notifications reach this node. Without them it follows by polling. */
  boolean isPushWorking();

  /** Why the store cannot be read, or the empty text. */
  String getOutage();

  /** What the admin's page of nodes lists as this node's problems. */
  List<String> getProblems();

  /** Requests that went on to an enabled app. */
  long getPassed();

  /** Requests that got the curtain. */
  long getCurtained();

  /** Requests that a bypass let through a curtain. */
  long getBypassed();

  /** Requests that got 404 for a disabled or unknown site or app. */
  long getNotFound();

  /** Requests that got 503 because the node had no view. */
  long getUnavailable();

  /** Requests that got 429 for a limit or the fair share. */
  long getLimited();
}
