/** The least of a notice board, on Spring Boot 2.7. */
@NullMarked
package dev.sitegate.demo.board;

import org.jspecify.annotations.NullMarked;
