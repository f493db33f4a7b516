/** The answer of a curtained app, and who may pass it. */
@Internal
@NullMarked
package dev.sitegate.servlet.curtain;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
