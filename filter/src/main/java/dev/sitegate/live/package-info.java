/** The view in memory that requests read, and all that keeps it current. */
@Internal
@NullMarked
package dev.sitegate.live;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
