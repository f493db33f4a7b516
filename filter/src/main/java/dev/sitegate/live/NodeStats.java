package dev.sitegate.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.text.Text;
import java.lang.management.ManagementFactory;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import javax.management.InstanceAlreadyExistsException;
import javax.management.JMException;
import javax.management.ObjectName;
import javax.management.StandardMBean;
import org.jspecify.annotations.Nullable;

/** Counts outcomes, and shows the node in JMX. */
public final class NodeStats implements NodeMXBean {
  private final Replica replica;
  private final Follower follower;
  private final NodeReport report;
  private final Map<Outcome, LongAdder> counts = new EnumMap<>(Outcome.class);

  @GuardedBy("this")
  private @Nullable ObjectName registered;

  NodeStats(Replica replica, Follower follower, NodeReport report) {
    this.replica = replica;
    this.follower = follower;
    this.report = report;
    EnumSet.allOf(Outcome.class).forEach(outcome -> counts.put(outcome, new LongAdder()));
  }

  public void count(Outcome outcome) {
    counter(outcome).increment();
  }

  /** How many requests have had the outcome. */
  public long total(Outcome outcome) {
    return counter(outcome).sum();
  }

  private LongAdder counter(Outcome outcome) {
    return requireNonNull(counts.get(outcome));
  }

  synchronized void register(String name) {
    for (int attempt = 1; registered == null; attempt++) {
      try {
        ObjectName wanted =
            new ObjectName(
                "dev.sitegate:type=Node,name="
                    + ObjectName.quote(attempt == 1 ? name : name + " " + attempt));
        registered =
            ManagementFactory.getPlatformMBeanServer()
                .registerMBean(new StandardMBean(this, NodeMXBean.class, true), wanted)
                .getObjectName();
      } catch (InstanceAlreadyExistsException taken) {
        // Two versions of one webapp run side by side; the next attempt adds a number.
      } catch (JMException | SecurityException e) {
        report.setProblems("jmx", List.of("This node is not shown in JMX: " + Text.cause(e)));
        return;
      }
    }
  }

  synchronized void unregister() {
    try {
      if (registered != null) {
        ManagementFactory.getPlatformMBeanServer().unregisterMBean(registered);
      }
    } catch (JMException alreadyGone) {
      // Somebody else removed it.
    }
  }

  @Override
  public long getRevision() {
    return replica.view().catalog().revision().number();
  }

  @Override
  public long getViewAgeMillis() {
    return follower.viewAgeMillis();
  }

  @Override
  public boolean isPushWorking() {
    return follower.pushWorks();
  }

  @Override
  public String getOutage() {
    return requireNonNullElse(follower.outage(), "");
  }

  @Override
  public List<String> getProblems() {
    return report.problems();
  }

  @Override
  public long getPassed() {
    return counter(Outcome.PASSED).sum();
  }

  @Override
  public long getCurtained() {
    return counter(Outcome.CURTAINED).sum();
  }

  @Override
  public long getBypassed() {
    return counter(Outcome.BYPASSED).sum();
  }

  @Override
  public long getNotFound() {
    return counter(Outcome.NOT_FOUND).sum();
  }

  @Override
  public long getUnavailable() {
    return counter(Outcome.UNAVAILABLE).sum();
  }

  @Override
  public long getLimited() {
    return counter(Outcome.LIMITED).sum();
  }
}
