/** Reads and writes text as people save it: encodings, JSON, times, and errors with a place. */
@Internal
@NullMarked
package dev.sitegate.text;

import org.jspecify.annotations.NullMarked;
