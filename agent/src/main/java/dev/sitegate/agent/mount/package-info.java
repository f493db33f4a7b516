/** Serves one WAR as a Tomcat context per site, following the store. */
@NullMarked
package dev.sitegate.agent.mount;

import org.jspecify.annotations.NullMarked;
