/** The one class that woven code calls. */
@NullMarked
package dev.sitegate.agent.hook;

import org.jspecify.annotations.NullMarked;
