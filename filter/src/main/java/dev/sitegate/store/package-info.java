/** Where sites and settings are kept: PostgreSQL, a file, or nowhere at all. */
@Internal
@NullMarked
package dev.sitegate.store;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
