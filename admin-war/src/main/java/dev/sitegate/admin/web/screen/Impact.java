package dev.sitegate.admin.web.screen;

import dev.sitegate.admin.store.Result;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much a change would do, as the page that asks for confirmation shows it.
 *
 * @param pairs how many pairs of site and app would get another status
 * @param sites how many sites it would reach
 * @param changes how many entries it would write
 */
public record Impact(int pairs, int sites, int changes, List<String> notes) {
  /** Reads it from a dry run. {@code when} is when the change takes effect, or null for at once. */
  static Impact of(Result trial, @Nullable Instant when) {
    int pairs =
        when == null || when.isBefore(trial.at())
            ? trial.pairsAffected()
            : trial.pairsAffectedAt(when);
    return new Impact(pairs, trial.sitesReached(), trial.changes().size(), trial.notes());
  }
}
