/**
 * What Byte Buddy weaves in, apart from what only one container needs, which is in its adapter.
 * Advice is copied into its target, which sees none of the agent, so each is one call to {@code
 * Hooks}.
 */
@NullMarked
package dev.sitegate.agent.advice;

import org.jspecify.annotations.NullMarked;
