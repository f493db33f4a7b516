package dev.sitegate.admin.oidc;

import dev.sitegate.admin.access.Grant;
import org.jspecify.annotations.Nullable;

/**
 * Somebody for whom the provider vouches.
 *
 * @param email empty unless the provider has verified it
 * @param claimed the role that the provider gives them, or null
 * @param gap why the provider has not said which roles they have, or null if it has
 */
public record Identity(
    String subject,
    String name,
    String email,
    @Nullable Grant claimed,
    String idToken,
    @Nullable Gap gap) {
  /**
   * A claim that could not be had, which is not the same as having no role.
   *
   * @param passing whether another try may succeed
   * @param sentence for the user
   */
  public record Gap(boolean passing, String sentence) {}
}
