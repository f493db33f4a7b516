/** A list of notes, on Struts. */
@NullMarked
package dev.sitegate.demo.struts;

import org.jspecify.annotations.NullMarked;
