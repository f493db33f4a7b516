/** Reads what a webapp declares: its descriptors, servlets, filters and constraints. */
@Internal
@NullMarked
package dev.sitegate.servlet.webapp;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
