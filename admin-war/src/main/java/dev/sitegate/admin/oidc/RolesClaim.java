package dev.sitegate.admin.oidc;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.access.Role;
import dev.sitegate.json.Json;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a role and its sites from a claim whose values are like {@code sitegate-admin} or {@code
 * sitegate-editor:acme}.
 */
final class RolesClaim {
  private static final Pattern VALUE =
      Pattern.compile("/?sitegate-(customer|viewer|editor|admin)(?::([\\w-]{1,64}))?");

  private RolesClaim() {}

  /**
   * The claim at a path with dots, or null. A name may itself have dots, as one that is a URL does.
   */
  static @Nullable Object find(Map<String, ?> claims, String path) {
    Object found = claims.get(path);
    for (int dot = path.indexOf('.'); found == null && dot >= 0; dot = path.indexOf('.', dot + 1)) {
      found = find(Json.members(claims.get(path.substring(0, dot))), path.substring(dot + 1));
    }
    return found;
  }

  /**
   * The highest role, with the sites that the claim gives for just that role. It may be a list, a
   * text with spaces, or an object's keys.
   */
  static Optional<Grant> grant(@Nullable Object claim) {
    Collection<?> values =
        claim instanceof Collection<?> list
            ? list
            : claim instanceof String text
                ? List.of(text.split("\\s+", -1))
                : Json.members(claim).keySet();
    TreeMap<Role, List<String>> sites = new TreeMap<>();
    for (Object value : values) {
      Matcher parts = VALUE.matcher(String.valueOf(value));
      // An admin has every site and a customer never has, so anything else is a slip.
      if (parts.matches()
          && !parts.group(1).equals(parts.group(2) == null ? "customer" : "admin")) {
        sites
            .computeIfAbsent(Role.parse(parts.group(1)), none -> new ArrayList<>())
            .add(requireNonNullElse(parts.group(2), ""));
      }
    }
    return Optional.ofNullable(sites.lastEntry())
        .map(
            highest ->
                new Grant(
                    highest.getKey(),
                    highest.getValue().contains("") ? null : new TreeSet<>(highest.getValue())));
  }

  /** Whether the provider has put a pointer in the claim's place, as Entra does past 200 groups. */
  static boolean isLeftOut(Map<String, ?> claims, String path) {
    return Json.members(claims.get("_claim_names")).containsKey(path)
        || (path.equals("groups") && claims.containsKey("hasgroups"));
  }
}
