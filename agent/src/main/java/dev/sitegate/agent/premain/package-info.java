/** The only classes of the agent that lie on the application's class path. They just hand over. */
@NullMarked
package dev.sitegate.agent.premain;

import org.jspecify.annotations.NullMarked;
