/**
 * From a path or host to a site and app, and from there to pass, curtain or 404. Knows no Servlet
 * API.
 */
@Internal
@NullMarked
package dev.sitegate.gate;

import dev.sitegate.annotation.Internal;
import org.jspecify.annotations.NullMarked;
