/** A list of notes, on Spring MVC. */
@NullMarked
package dev.sitegate.demo.spring;

import org.jspecify.annotations.NullMarked;
