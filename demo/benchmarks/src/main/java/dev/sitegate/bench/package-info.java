/**
 * Measures Sitegate beside its peers and its floors, interleaved in one run, with every answer
 * checked.
 */
@NullMarked
package dev.sitegate.bench;

import org.jspecify.annotations.NullMarked;
