/**
 * Runs the demo on loopback: PostgreSQL, the admin, the shop, and on request JSPWiki under the
 * agent.
 */
@NullMarked
package dev.sitegate.demo;

import org.jspecify.annotations.NullMarked;
