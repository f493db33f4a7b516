/** Answers a legacy application's reads with managed values, and discovers which keys it reads. */
@NullMarked
package dev.sitegate.agent.inject;

import org.jspecify.annotations.NullMarked;
