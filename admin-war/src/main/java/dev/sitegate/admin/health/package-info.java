/** What the nodes report, and the checks of an installation. */
@NullMarked
package dev.sitegate.admin.health;

import org.jspecify.annotations.NullMarked;
