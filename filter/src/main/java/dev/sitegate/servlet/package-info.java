/** The two filters, and everything else that touches the Servlet API. */
@NullMarked
package dev.sitegate.servlet;

import org.jspecify.annotations.NullMarked;
