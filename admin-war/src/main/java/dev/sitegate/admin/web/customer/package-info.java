/** The pages that only somebody with the role customer gets. */
@NullMarked
package dev.sitegate.admin.web.customer;

import org.jspecify.annotations.NullMarked;
