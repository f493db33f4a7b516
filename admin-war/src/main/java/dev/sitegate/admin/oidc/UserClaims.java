package dev.sitegate.admin.oidc;

import dev.sitegate.log.Log;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the provider has said of one user, in the ID token and then in the user info. */
final class UserClaims {
  private final String subject;
  private final String rolesClaim;
  private final Map<String, Object> claims;

  /** Kept apart, since an address and its flag must come from the same answer. */
  private String email;

  private Identity.@Nullable Gap gap;

  UserClaims(String subject, Map<String, Object> ofToken, String rolesClaim) {
    this.subject = subject;
    this.rolesClaim = rolesClaim;
    this.claims = new HashMap<>(ofToken);
    this.email = verifiedEmail(ofToken);
  }

  /** Whether the roles, the name or a verified address is missing. */
  boolean areIncomplete() {
    return RolesClaim.find(claims, rolesClaim) == null
        || nameIn(claims).isEmpty()
        || email.isEmpty();
  }

  /** The token's own claims win. */
  void add(Map<String, Object> userInfo) {
    userInfo.forEach(claims::putIfAbsent);
    email = email.isEmpty() ? verifiedEmail(userInfo) : email;
  }

  /** Notes why the user info could not be had. */
  void noteFailure(Exception failure) {
    gap = withoutUserInfo(failure);
  }

  Identity identity(String idToken) {
    // A name must not pass for a token, the command line, or two people.
    String name =
        Text.oneLine(nameIn(claims).orElse(subject)).replaceAll("(?i):|,(?=\\s*approved by)", "_");
    Object roles = RolesClaim.find(claims, rolesClaim);
    return new Identity(
        subject,
        name,
        email,
        RolesClaim.grant(roles).orElse(null),
        idToken,
        roles != null ? null : RolesClaim.isLeftOut(claims, rolesClaim) ? overage(name) : gap);
  }

  private static Identity.Gap withoutUserInfo(Exception failure) {
    Log.warn(
        "The OpenID provider's user info cannot be used: "
            + Text.oneLine(String.valueOf(failure.getMessage())));
    return failure instanceof IOException
        ? new Identity.Gap(
            true, "The provider could not say which roles you have just now. Try again.")
        : new Identity.Gap(
            false,
            "The provider's answer about your roles was not accepted. The admin's log says why.");
  }

  private Identity.Gap overage(String name) {
    Log.warn(
        "The OpenID provider has left the claim "
            + Text.quote(rolesClaim)
            + " out for "
            + name
            + ", who has too many groups. Use app roles, send only the application's groups, or"
            + " give them a role in the admin");
    return new Identity.Gap(
        false,
        "You are in too many groups for the provider to list them, so your role is not known. The"
            + " admin's log says what can be done.");
  }

  /** Anybody can type any address into a profile. Cognito's user info has the flag as a text. */
  private static String verifiedEmail(Map<String, Object> claims) {
    return String.valueOf(claims.get("email_verified")).equals("true")
        ? Objects.toString(claims.get("email"), "")
        : "";
  }

  private static Optional<String> nameIn(Map<String, Object> claims) {
    return Stream.of("preferred_username", "email")
        .map(name -> Objects.toString(claims.get(name), ""))
        .filter(name -> !name.isBlank())
        .findFirst();
  }
}
