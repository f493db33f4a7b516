/** Puts calls into the JDK's and the containers' classes. Each is one call into ordinary code. */
@NullMarked
package dev.sitegate.agent.hook;

import org.jspecify.annotations.NullMarked;
