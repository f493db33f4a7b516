/**
 * Makes an application believe that it is deployed at a site's prefix, with that site's sessions.
 */
@Internal
@NullMarked
package dev.sitegate.servlet.mount;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
