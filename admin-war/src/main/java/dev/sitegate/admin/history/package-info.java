/** Who changed what, and undoing it. */
@NullMarked
package dev.sitegate.admin.history;

import org.jspecify.annotations.NullMarked;
