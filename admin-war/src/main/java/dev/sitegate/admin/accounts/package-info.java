/** Users, their passwords and sign-ins, and API tokens. */
@NullMarked
package dev.sitegate.admin.accounts;

import org.jspecify.annotations.NullMarked;
