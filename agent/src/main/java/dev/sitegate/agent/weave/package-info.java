/** Gets the advice into its targets, and the hooks to where every class can call them. */
@NullMarked
package dev.sitegate.agent.weave;

import org.jspecify.annotations.NullMarked;
