package dev.sitegate.gate;

import dev.sitegate.model.Segment;

/** Where a route matched a path. Filled in place, so that matching allocates nothing. */
class Match {
  final Segment site = new Segment();
  final Segment other = new Segment();
  int app;

  /** Where the part that {@code **} matches begins. */
  int prefixEnd;
}
