/** The agent's classes that know the Servlet API. They are defined anew for each container. */
@NullMarked
package dev.sitegate.agent.servlet;

import org.jspecify.annotations.NullMarked;
