/** Makes changes that were worked out on an earlier catalog, and keeps what has changed since. */
@NullMarked
package dev.sitegate.admin.merge;

import org.jspecify.annotations.NullMarked;
