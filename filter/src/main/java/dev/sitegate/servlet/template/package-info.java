/** Finds a site's own files, and lets one stand in for the application's. */
@Internal
@NullMarked
package dev.sitegate.servlet.template;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
