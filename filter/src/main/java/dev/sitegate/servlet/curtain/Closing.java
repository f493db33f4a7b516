package dev.sitegate.servlet.curtain;

import dev.sitegate.live.PairView;
import dev.sitegate.model.Status;
import dev.sitegate.model.StatusInForce;
import dev.sitegate.overrides.CurtainSearch;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What the curtain has to say to one request. */
final class Closing {
  final PairView pair;
  final CurtainSearch.Choice choice;
  final String message;

  /** When a window will open it, or null. */
  final @Nullable Instant end;

  /** What the page's relative links are to start from, however deep the request is. */
  final String base;

  /** Where the design's button or redirect leads. It is empty if there is none. */
  final String link;

  Closing(
      PairView pair, StatusInForce inForce, CurtainSearch.Choice choice, String base, String link) {
    this.pair = pair;
    this.choice = choice;
    this.message = inForce.message();
    this.end = inForce.nextStatus() == Status.ENABLED ? inForce.nextChange() : null;
    this.base = base;
    this.link = link;
  }
}
