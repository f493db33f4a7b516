/** The admin's way to the store: its tables, its reads and writes, and what a write did. */
@NullMarked
package dev.sitegate.admin.store;

import org.jspecify.annotations.NullMarked;
