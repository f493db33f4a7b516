package dev.sitegate.settings.schema;

import dev.sitegate.model.Catalog;
import dev.sitegate.model.Group;
import dev.sitegate.model.Schedule;
import dev.sitegate.settings.Schema;
import dev.sitegate.text.Text;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What a store may hold that an earlier release does not understand. Each node reports those that
 * it knows.
 */
public enum Capability {
  INJECT_FILE("a binding that names a file"),
  INJECT_DATASOURCE("a binding via datasource"),
  GROUPS("groups"),
  RECURRING_WINDOWS("recurring windows"),
  STORED_FILES("stored files"),
  WILDCARD_HOSTS("a host that begins with a star"),
  APP_FEATURES("features"),
  CURTAIN_REASONS("a curtain with its own status, language or link"),
  CUSTOMER_FIELDS("a field that is marked for customers"),
  LIMITS("a limit on requests");

  public final String description;

  Capability(String description) {
    this.description = description;
  }

  public static Set<Capability> usedBy(Schema schema) {
    Set<Capability> used = EnumSet.noneOf(Capability.class);
    if (!schema.features().isEmpty()) {
      used.add(APP_FEATURES);
    }
    for (Field field : schema.fields().values()) {
      if (field.isForCustomers()) {
        used.add(CUSTOMER_FIELDS);
      }
      for (Injection injection : field.injections()) {
        if (!injection.file().isEmpty()) {
          used.add(INJECT_FILE);
        } else if (injection.via() == Injection.Via.DATASOURCE) {
          used.add(INJECT_DATASOURCE);
        }
      }
    }
    return used;
  }

  /**
   * Those that a node must know to answer for the catalog's sites. A group without sites or content
   * is none.
   */
  public static Set<Capability> inEffect(Catalog catalog) {
    Set<Capability> used = EnumSet.noneOf(Capability.class);
    catalog.apps().values().forEach(app -> addIfRecurring(app.schedule(), used));
    catalog.forEachSite(
        site -> {
          addIfRecurring(site.schedule(), used);
          for (int i = 0; i < site.pairs().size(); i++) {
            addIfRecurring(site.pairs().valueAt(i).schedule(), used);
          }
          List<Group> groups = catalog.groupsOf(site);
          if (groups.stream().anyMatch(Group::hasEffect)) {
            used.add(GROUPS);
          }
          if (site.hasFiles() || groups.stream().anyMatch(Group::hasFiles)) {
            used.add(STORED_FILES);
          }
        });
    return used;
  }

  private static void addIfRecurring(Schedule schedule, Set<Capability> used) {
    if (!schedule.windows().isEmpty()
        && schedule.windows().stream().anyMatch(window -> window.every() != null)) {
      used.add(RECURRING_WINDOWS);
    }
  }

  @Override
  public String toString() {
    return Text.word(this);
  }
}
