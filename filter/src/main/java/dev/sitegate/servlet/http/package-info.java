/** Small steps of the Servlet API and of HTTP that the other packages share. */
@Internal
@NullMarked
package dev.sitegate.servlet.http;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
