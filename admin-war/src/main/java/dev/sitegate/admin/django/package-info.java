/** Carries over what people have who come from Django's packages for per-site configuration. */
@NullMarked
package dev.sitegate.admin.django;

import org.jspecify.annotations.NullMarked;
