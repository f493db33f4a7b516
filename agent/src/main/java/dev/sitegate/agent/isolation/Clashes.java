package dev.sitegate.agent.isolation;

import static java.util.stream.Collectors.toList;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.agent.Callers;
import dev.sitegate.agent.Webapp;
import dev.sitegate.live.NodeReport;
import dev.sitegate.text.Text;
import java.net.BindException;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Reports what sites contend for and the agent cannot give each its own of, such as a port. Each
 * clash appears on the page of nodes, with its remedy.
 *
 * <p>The sites' threads report at any time, so the findings are guarded by this object's lock.
 */
public final class Clashes {
  private static final int MOST = 200;

  private final Callers callers;
  private final NodeReport report;

  /** By site and subject. A site's go when its context starts again. */
  @GuardedBy("this")
  private final Map<String, Map<String, String>> found = new TreeMap<>();

  public Clashes(Callers callers, NodeReport report) {
    this.callers = callers;
    this.report = report;
  }

  public synchronized void starting(Webapp webapp) {
    if (found.remove(idOf(webapp)) != null) {
      publish();
    }
  }

  private static String idOf(Webapp webapp) {
    return webapp.ownSite() + " " + new TreeSet<>(webapp.apps());
  }

  synchronized boolean isReported(String subject) {
    return found.values().stream().anyMatch(own -> own.containsKey(subject));
  }

  /** Names no further site for a subject that has been reported. */
  synchronized void reportOnce(Webapp webapp, String subject, String problem) {
    if (!isReported(subject)) {
      report(webapp, subject, problem);
    }
  }

  synchronized void report(Webapp webapp, String subject, String problem) {
    Map<String, String> own = found.computeIfAbsent(idOf(webapp), none -> new TreeMap<>());
    if (own.size() < MOST && own.putIfAbsent(subject, Text.oneLine(problem)) == null) {
      publish();
    }
  }

  @GuardedBy("this")
  private void publish() {
    report.setProblems(
        "clashes", found.values().stream().flatMap(own -> own.values().stream()).collect(toList()));
  }

  /** The calling code has been refused a port or an MBean's name. */
  public void refused(Throwable failure) {
    Webapp webapp = callers.ofThread(false);
    if (webapp == null || webapp.ownSite() == null) {
      return;
    }
    if (failure instanceof BindException) {
      report(
          webapp,
          "port",
          webapp.ownSite()
              + " cannot listen on a port ("
              + failure.getMessage()
              + "). If another site has it, give each its own through a bound setting or a"
              + " .sitegate template");
    } else if (!String.valueOf(failure.getMessage()).contains("site=" + webapp.ownSite())) {
      report(
          webapp,
          "mbean " + failure.getMessage(),
          webapp.ownSite()
              + " cannot register the MBean "
              + failure.getMessage()
              + ", which names itself or comes from a library outside the WAR. Put"
              + " ${sitegate.site.id} into its name, or turn its export off");
    }
  }
}
