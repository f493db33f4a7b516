/** Reads text as people write and save it, and quotes it safely. */
@Internal
@NullMarked
package dev.sitegate.text;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
