/** The REST API under {@code /api/v1/}, and OpenFeature's remote evaluation protocol. */
@NullMarked
package dev.sitegate.admin.api;

import org.jspecify.annotations.NullMarked;
