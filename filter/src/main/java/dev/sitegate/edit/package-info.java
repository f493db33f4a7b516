/**
 * The rules that every write keeps, whether it comes from a page, a document or application code.
 */
@Internal
@NullMarked
package dev.sitegate.edit;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
