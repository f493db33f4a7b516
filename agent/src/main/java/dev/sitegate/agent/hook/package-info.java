/** The one class that woven code calls, and the listeners to which it passes each call. */
@NullMarked
package dev.sitegate.agent.hook;

import org.jspecify.annotations.NullMarked;
