package dev.sitegate.spring.boot.actuator;

import dev.sitegate.live.NodeStats;
import dev.sitegate.live.Outcome;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.Locale;

/**
 * The counter {@code sitegate.requests}. Its one tag is the outcome, so it has six series for any
 * number of sites.
 */
public record RequestCounters(NodeStats stats) implements MeterBinder {
  @Override
  public void bindTo(MeterRegistry registry) {
    for (Outcome outcome : Outcome.values()) {
      FunctionCounter.builder("sitegate.requests", stats, counted -> counted.total(outcome))
          .description("Requests on gated routes")
          .tag("outcome", outcome.name().toLowerCase(Locale.ROOT))
          .register(registry);
    }
  }
}
