/** Removes what has grown old from the tables that only grow. */
@NullMarked
package dev.sitegate.admin.prune;

import org.jspecify.annotations.NullMarked;
