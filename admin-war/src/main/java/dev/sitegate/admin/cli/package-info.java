/**
 * The command line. It works on the store directly, with the rights of whoever has its password.
 */
@NullMarked
package dev.sitegate.admin.cli;

import org.jspecify.annotations.NullMarked;
