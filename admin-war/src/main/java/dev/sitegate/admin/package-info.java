/** Starts the admin from {@code java -jar}. Nothing in the admin is an API for Java code. */
@NullMarked
package dev.sitegate.admin;

import org.jspecify.annotations.NullMarked;
