/** Who asks for something, what they may do, and why they are refused. */
@NullMarked
package dev.sitegate.admin.access;

import org.jspecify.annotations.NullMarked;
