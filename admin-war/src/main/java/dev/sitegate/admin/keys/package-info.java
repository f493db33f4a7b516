/** Keyset files, and moving the secrets from one key to the next. */
@NullMarked
package dev.sitegate.admin.keys;

import org.jspecify.annotations.NullMarked;
