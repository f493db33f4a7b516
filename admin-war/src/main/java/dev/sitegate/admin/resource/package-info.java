/**
 * What the API and {@code --json} give, as records. Their components are the JSON members, in that
 * order, and null ones are left out. A service's own record is sent as it is where it has that
 * shape.
 */
@NullMarked
package dev.sitegate.admin.resource;

import org.jspecify.annotations.NullMarked;
