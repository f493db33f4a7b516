package dev.sitegate.gate;

/** Where a route matched a path. Filled in place, so that matching allocates nothing. */
class Match {
  int app;
  int siteStart;

  /** 0 where the path does not name the site. */
  int siteEnd;

  int siteHash;

  /** Where the part that {@code **} matches begins. */
  int prefixEnd;
}
