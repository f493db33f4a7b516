package dev.sitegate.edit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Heading;
import dev.sitegate.model.Key;
import dev.sitegate.model.Names;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Scope;
import dev.sitegate.text.Spelling;
import dev.sitegate.text.Text;
import java.util.List;

/** Creates and removes groups, and puts sites in them. */
public final class GroupEdits {
  private GroupEdits() {}

  /** Adds a group that neither opens nor closes anything. */
  public static void add(Draft draft, String id) {
    InvalidInputException.at("id", () -> Names.check("group", id));
    for (String other : draft.groups().keySet()) {
      if (other.equalsIgnoreCase(id)) {
        throw new InvalidInputException("id", "there is already a group " + other);
      }
    }
    if (draft.groups().size() >= Limits.GROUPS) {
      throw new InvalidInputException("id", "there would be more than the limit of 1,000 groups");
    }
    draft.put(Key.level(Scope.group(id), ""), Codec.HEADING.write(Heading.NEW));
  }

  public static void describe(Draft draft, String id, String description) {
    Owner group = draft.owner(Scope.group(id));
    InvalidInputException.at("description", () -> Limits.storable(description));
    draft.put(
        Key.level(group.scope(), ""),
        Codec.HEADING.write(new Heading("", description, group.schedule(), group.isProtected())));
  }

  /** Removes a group with all that is stored for it. Its sites stay. */
  public static void remove(Draft draft, String id) {
    SiteEdits.removeAll(draft, keysOf(draft, id));
  }

  /** The group's own keys, and then those of its sites' places in it. */
  public static List<Key> keysOf(Draft draft, String id) {
    List<Key> keys = draft.owner(Scope.group(id)).keys();
    draft
        .result(Revision.NONE)
        .sitesIn(id)
        .forEach(site -> keys.add(Key.membership(site.id(), id)));
    return keys;
  }

  /** Replaces a site's groups. */
  public static void setGroups(Draft draft, String site, List<String> groups) {
    List<String> old = draft.site(site).groups();
    List<String> wanted = groups.stream().distinct().collect(toList());
    if (wanted.equals(old)) {
      return;
    }
    old.forEach(group -> leave(draft, site, group));
    wanted.forEach(group -> join(draft, site, group));
  }

  /** Puts a site in a group, after those that it is in already. */
  public static void join(Draft draft, String site, String group) {
    List<String> old = draft.site(site).groups();
    if (!draft.groups().containsKey(group)) {
      throw new InvalidInputException(
          "groups",
          "there is no group "
              + Text.quote(group)
              + (draft.groups().isEmpty()
                  ? "; add it first"
                  : Spelling.hint(group, draft.groups().keySet())));
    } else if (old.contains(group)) {
      return;
    } else if (old.size() >= Limits.GROUPS_A_SITE) {
      throw new InvalidInputException(
          "groups", site + " would be in more than the limit of 32 groups");
    }
    long last =
        old.isEmpty()
            ? 0
            : requireNonNull(
                Codec.POSITION.read(draft.row(Key.membership(site, old.get(old.size() - 1)))));
    draft.put(Key.membership(site, group), Codec.POSITION.write(last + 1));
  }

  public static void leave(Draft draft, String site, String group) {
    draft.put(Key.membership(draft.site(site).id(), group), null);
  }
}
