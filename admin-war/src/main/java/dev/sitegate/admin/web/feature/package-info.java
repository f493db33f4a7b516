/** The pages that add and edit features, and the page of plans. */
@NullMarked
package dev.sitegate.admin.web.feature;

import org.jspecify.annotations.NullMarked;
