/** Finds the file that a site gets in place of the application's. Knows no Servlet API. */
@Internal
@NullMarked
package dev.sitegate.overrides;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
