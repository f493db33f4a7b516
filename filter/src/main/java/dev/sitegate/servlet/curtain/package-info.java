/** The answer of a curtained app, and who may pass it. */
@Internal
@NullMarked
package dev.sitegate.servlet.curtain;

import dev.sitegate.text.Internal;
import org.jspecify.annotations.NullMarked;
