/** A notice board on Spring Boot. None of its code knows of sites; application.yml does. */
@NullMarked
package dev.sitegate.demo.board;

import org.jspecify.annotations.NullMarked;
