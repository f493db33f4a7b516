/** The pages about requests: who is busy, what needs attention, and the limits. */
@NullMarked
package dev.sitegate.admin.web.traffic;

import org.jspecify.annotations.NullMarked;
