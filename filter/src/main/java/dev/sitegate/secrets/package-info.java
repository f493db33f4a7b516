/** Seals and opens secrets. Tink does the cryptography, and loads only once a key is used. */
@Internal
@NullMarked
package dev.sitegate.secrets;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
