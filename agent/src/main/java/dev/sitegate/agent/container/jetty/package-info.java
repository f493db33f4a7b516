/** The adapter for Jetty. */
@NullMarked
package dev.sitegate.agent.container.jetty;

import org.jspecify.annotations.NullMarked;
