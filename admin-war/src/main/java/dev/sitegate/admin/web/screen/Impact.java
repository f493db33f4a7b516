package dev.sitegate.admin.web.screen;

import dev.sitegate.admin.store.Expectation;
import dev.sitegate.admin.store.Openings;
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
 * @param digest goes with the confirmation, which then does only this
 * @param again whether an earlier confirmation was refused, because it would have done something
 *     else
 */
public record Impact(
    int pairs,
    int sites,
    int changes,
    List<String> notes,
    Openings openings,
    String digest,
    boolean again) {
  /** Reads it from a dry run. {@code when} is when the change takes effect, or null for at once. */
  public static Impact of(Result trial, @Nullable Instant when, boolean again) {
    int pairs =
        when == null || when.isBefore(trial.at())
            ? trial.pairsAffected()
            : trial.pairsAffectedAt(when);
    Openings openings = new Openings(trial);
    return new Impact(
        pairs,
        trial.sitesReached(),
        trial.changes().size(),
        trial.notes(),
        openings,
        Expectation.of(trial, openings),
        again);
  }
}
