/** The adapter for Tomcat. What needs Tomcat's own API is in {@code dev.sitegate.agent.tomcat}. */
@NullMarked
package dev.sitegate.agent.container.tomcat;

import org.jspecify.annotations.NullMarked;
