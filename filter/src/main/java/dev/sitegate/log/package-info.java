/** Sitegate's one logger. */
@Internal
@NullMarked
package dev.sitegate.log;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
