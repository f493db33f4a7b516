/**
 * What the admin can do, and who may do it. The pages, the API and the command line all call these.
 */
@NullMarked
package dev.sitegate.admin.service;

import org.jspecify.annotations.NullMarked;
