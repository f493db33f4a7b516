/** The configuration keys, and the sources that they are read from. */
@Internal
@NullMarked
package dev.sitegate.config;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
