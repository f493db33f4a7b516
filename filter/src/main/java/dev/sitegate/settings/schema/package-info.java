/** Parses schemas, and checks and resolves values by them. Applications use the package above. */
@Internal
@NullMarked
package dev.sitegate.settings.schema;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
