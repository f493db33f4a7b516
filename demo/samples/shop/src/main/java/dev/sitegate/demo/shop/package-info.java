/** The sample shop: how application code declares, reads and listens to its settings. */
@NullMarked
package dev.sitegate.demo.shop;

import org.jspecify.annotations.NullMarked;
