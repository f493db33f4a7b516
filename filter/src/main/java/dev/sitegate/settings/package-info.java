/** Declares settings: their types, rules and schemas, and the ways that using one can fail. */
@NullMarked
package dev.sitegate.settings;

import org.jspecify.annotations.NullMarked;
