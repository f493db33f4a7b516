/** A folder for each site, which its context takes for its home, working and temporary folder. */
@NullMarked
package dev.sitegate.agent.home;

import org.jspecify.annotations.NullMarked;
