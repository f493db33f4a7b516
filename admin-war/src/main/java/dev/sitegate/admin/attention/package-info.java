/** Which sites and nodes are in trouble, and when the webhooks hear of it. */
@NullMarked
package dev.sitegate.admin.attention;

import org.jspecify.annotations.NullMarked;
