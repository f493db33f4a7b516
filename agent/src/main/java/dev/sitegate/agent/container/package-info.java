/**
 * Follows the webapps of any supported container, and puts the two filters into them. What differs
 * between containers is behind {@code ContainerAdapter}, with a package below this one for each.
 * Containers are reached by reflection alone.
 */
@NullMarked
package dev.sitegate.agent.container;

import org.jspecify.annotations.NullMarked;
