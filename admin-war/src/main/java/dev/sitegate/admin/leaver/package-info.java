/** Lists all that one person has in the admin, and ends it when they leave. */
@NullMarked
package dev.sitegate.admin.leaver;

import org.jspecify.annotations.NullMarked;
