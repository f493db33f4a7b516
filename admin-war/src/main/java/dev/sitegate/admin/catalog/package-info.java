/** Changes to sites, apps, statuses and values, one at a time or as whole documents. */
@NullMarked
package dev.sitegate.admin.catalog;

import org.jspecify.annotations.NullMarked;
