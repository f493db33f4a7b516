/** Adding and defining features, and the paths and the designs that are offered for them. */
@NullMarked
package dev.sitegate.admin.feature;

import org.jspecify.annotations.NullMarked;
