/** JSON as plain values, and the reading of what people write in it. Jackson does the work. */
@Internal
@NullMarked
package dev.sitegate.json;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
