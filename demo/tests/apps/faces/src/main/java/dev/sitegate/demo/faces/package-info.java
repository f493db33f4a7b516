/** A list of notes, on Faces. */
@NullMarked
package dev.sitegate.demo.faces;

import org.jspecify.annotations.NullMarked;
