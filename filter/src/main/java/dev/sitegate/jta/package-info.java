/** Makes a site's connection part of the application's JTA transaction. */
@Internal
@NullMarked
package dev.sitegate.jta;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
