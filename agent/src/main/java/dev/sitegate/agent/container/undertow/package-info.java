/** The adapter for Undertow, on its own and within WildFly. */
@NullMarked
package dev.sitegate.agent.container.undertow;

import org.jspecify.annotations.NullMarked;
