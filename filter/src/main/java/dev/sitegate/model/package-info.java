/**
 * What a store holds, as immutable values: sites, apps, their statuses and their stored settings.
 */
@Internal
@NullMarked
package dev.sitegate.model;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
