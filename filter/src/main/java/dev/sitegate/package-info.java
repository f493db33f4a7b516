/** The front door for application code. Start at {@link dev.sitegate.Sitegate}. */
@NullMarked
package dev.sitegate;

import org.jspecify.annotations.NullMarked;
