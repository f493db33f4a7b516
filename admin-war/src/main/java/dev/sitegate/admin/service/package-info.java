/** Puts the services together. The pages, the API and the command line all use these. */
@NullMarked
package dev.sitegate.admin.service;

import org.jspecify.annotations.NullMarked;
