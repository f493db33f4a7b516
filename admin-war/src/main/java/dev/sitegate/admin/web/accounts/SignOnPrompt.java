package dev.sitegate.admin.web.accounts;

import dev.sitegate.admin.http.Params;

/**
 * What the sign-in page shows when users sign in through an OpenID provider.
 *
 * @param next the path to go to after signing in
 * @param problem why the last attempt failed, or empty
 * @param down whether the provider cannot be reached
 * @param noRole whether the provider has signed in somebody who has no role here
 */
public record SignOnPrompt(String next, String problem, boolean down, boolean noRole) {
  /**
   * The path that starts a sign-in. For a user with no role, it has the provider ask who they are
   * again.
   */
  public String start() {
    Params query = new Params().with("next", next);
    return "/sign-in/start" + (noRole ? query.with("other", "true") : query);
  }
}
