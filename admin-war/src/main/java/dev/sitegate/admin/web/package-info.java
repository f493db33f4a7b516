/**
 * The admin's pages. Each class serves one topic, and its templates are in {@code src/main/jte}.
 */
@NullMarked
package dev.sitegate.admin.web;

import org.jspecify.annotations.NullMarked;
