/** Caffeine caches that are built at their first use. */
@Internal
@NullMarked
package dev.sitegate.cache;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
