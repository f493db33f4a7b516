package dev.sitegate.admin.web.screen;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The main navigation, as each role has it. */
public final class Menu {
  /** Entries under one heading. */
  public record Group(String name, List<Entry> entries) {}

  /** One link. Pages name the {@code section} that they stand under. */
  public record Entry(String section, String label, String path) {}

  private Menu() {}

  /** {@code waiting} is how many of the proposals that they see are open. */
  public static List<Group> of(Actor actor, int waiting) {
    if (actor.isCustomer()) {
      return List.of(
          new Group(
              "Your site",
              Stream.concat(
                      Stream.of(new Entry("Sites", "Home", "/")),
                      Stream.of(entry("Proposals")).filter(entry -> waiting > 0))
                  .toList()));
    }
    List<Group> groups = new ArrayList<>();
    groups.add(
        actor.seesEverySite()
            ? group("Catalog", "Board", "Sites", "Groups", "Plans", "Apps")
            : group("Catalog", "Board", "Sites", "Apps"));
    groups.add(group("Changes", "Proposals", "History", "Transfer"));
    groups.add(group("Inspect", "Traffic", "Nodes", "Explain", "Compare"));
    if (actor.is(Role.ADMIN)) {
      groups.add(group("Access", "Users", "Tokens", "Webhooks", "Record"));
    }
    return groups;
  }

  private static Group group(String name, String... sections) {
    return new Group(name, Arrays.stream(sections).map(Menu::entry).toList());
  }

  private static Entry entry(String section) {
    return new Entry(
        section,
        section.equals("Transfer") ? "Import, export" : section,
        section.equals("Board") ? "/" : "/" + section.toLowerCase(Locale.ROOT));
  }
}
