/** Starts the agent, and keeps what its parts share: the node, and which webapp is whose. */
@NullMarked
package dev.sitegate.agent;

import org.jspecify.annotations.NullMarked;
