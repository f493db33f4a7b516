/** Says which of the public types are promised. */
@Internal
@NullMarked
package dev.sitegate.annotation;

import org.jspecify.annotations.NullMarked;
