package dev.sitegate.admin.access;

import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Names;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A role, and the sites that it is limited to.
 *
 * @param sites null for every site; empty once all its sites have been deleted
 */
public record Grant(Role role, @Nullable SortedSet<String> sites) {
  public static final Grant EVERYTHING = new Grant(Role.ADMIN, null);

  /** What a new user or token has, unless it is given more. */
  public static final Grant LEAST = new Grant(Role.VIEWER, null);

  /** Stands for no site at all, where an empty list would mean every site. */
  public static final String NONE = "(none)";

  /** A grant from what was typed. No sites at all means every site. */
  public static Grant of(String role, Collection<String> sites) {
    Role parsed = InvalidInputException.at("role", () -> Role.parse(role));
    if (parsed == Role.ADMIN && !sites.isEmpty()) {
      throw new InvalidInputException(
          "sites", "an admin has every site; only the other roles can be limited");
    } else if (parsed == Role.CUSTOMER && sites.isEmpty()) {
      throw new InvalidInputException(
          "sites", "a customer is always limited to sites; name theirs");
    }
    if (List.copyOf(sites).equals(List.of(NONE))) {
      return new Grant(parsed, new TreeSet<>());
    }
    sites.forEach(site -> InvalidInputException.at("sites", () -> Names.check("site", site)));
    return new Grant(parsed, sites.isEmpty() ? null : new TreeSet<>(sites));
  }

  /** Reads the columns {@code role} and {@code sites}. */
  public static Grant read(ResultSet row) throws SQLException {
    Array sites = row.getArray("sites");
    return new Grant(
        Role.parse(row.getString("role")),
        sites == null
            ? null
            : new TreeSet<>(
                Arrays.stream((String[]) sites.getArray()).filter(Objects::nonNull).toList()));
  }

  /** The sites in words. */
  public String scope() {
    return sites == null ? "all sites" : String.join(", ", typedSites());
  }

  /** The sites as {@link #of} takes them. */
  public List<String> typedSites() {
    return sites == null ? List.of() : sites.isEmpty() ? List.of(NONE) : List.copyOf(sites);
  }

  @Override
  public String toString() {
    return role + " of " + scope();
  }
}
