/**
 * Runs the mounted WARs on Tomcat's own API. Only a loader that sees Tomcat defines these classes,
 * so the rest of the agent knows them by {@code MountHost}.
 */
@NullMarked
package dev.sitegate.agent.tomcat;

import org.jspecify.annotations.NullMarked;
