/** Counts, times and limits the requests of each site and app, without a lock. */
@Internal
@NullMarked
package dev.sitegate.meter;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
