/** The sites' unpacked copies of a WAR, and what those share on disk: jars and compiled pages. */
@NullMarked
package dev.sitegate.agent.war;

import org.jspecify.annotations.NullMarked;
