/** A list of notes, on Wicket. */
@NullMarked
package dev.sitegate.demo.wicket;

import org.jspecify.annotations.NullMarked;
