/**
 * What Byte Buddy weaves in: one group for each container, and one for each way of reading a key.
 * Advice is copied into its target, which sees none of the agent, so each is one call to {@code
 * Hooks}.
 */
@NullMarked
package dev.sitegate.agent.advice;

import org.jspecify.annotations.NullMarked;
