/** What is wrong with an input, and how large one may be. */
@Internal
@NullMarked
package dev.sitegate.input;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
