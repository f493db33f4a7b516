/** Runs the admin over HTTP: as a servlet in any container, or on its own Tomcat. */
@NullMarked
package dev.sitegate.admin.server;

import org.jspecify.annotations.NullMarked;
