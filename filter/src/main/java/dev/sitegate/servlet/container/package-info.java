/**
 * The hook of each container, which steps in before that maps a request, and its helpers. They use
 * the container's own API, so only {@code ContainerHooks} may load them.
 */
@Internal
@NullMarked
package dev.sitegate.servlet.container;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
