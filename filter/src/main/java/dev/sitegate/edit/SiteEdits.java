package dev.sitegate.edit;

import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Names;
import dev.sitegate.model.Rows;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Sealed;
import dev.sitegate.model.Site;
import dev.sitegate.secrets.SealedForm;
import dev.sitegate.secrets.SecretException;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Creates, describes, copies and removes sites. */
public final class SiteEdits {
  private SiteEdits() {}

  /** Adds an enabled site. It serves nothing until one of its apps is enabled. */
  public static void add(Draft draft, String id) {
    InvalidInputException.at("id", () -> Names.check("site", id));
    String alike = draft.siteSpelledLike(id);
    if (alike != null) {
      throw new InvalidInputException(
          "id",
          "there is already a site "
              + alike
              + (alike.equals(id) ? "" : ", and two sites may not differ by letter case alone"));
    }
    if (draft.state().siteCount() >= Limits.SITES) {
      throw new InvalidInputException("id", "there would be more than the limit of 100,000 sites");
    }
    draft.put(Key.level(id, ""), Rows.site("", "", Schedule.ENABLED));
  }

  public static void describe(Draft draft, String id, String name, String description) {
    Site site = draft.site(id);
    InvalidInputException.at("name", () -> Limits.storable(name));
    InvalidInputException.at("description", () -> Limits.storable(description));
    draft.put(Key.level(id, ""), Rows.site(name.strip(), description, site.schedule()));
  }

  /** Replaces the site's hosts. */
  public static void setHosts(Draft draft, String id, Collection<String> hosts) {
    draft.site(id).hosts().forEach(host -> draft.put(new Key(Kind.HOST, id, "", host), null));
    hosts.forEach(host -> addHost(draft, id, host));
  }

  public static void addHost(Draft draft, String id, String written) {
    String host = InvalidInputException.at("hosts", () -> Names.host(written));
    String owner = draft.siteOfHost(host);
    if (owner != null && !owner.equals(id)) {
      throw new InvalidInputException("hosts", host + " already belongs to another site");
    }
    draft.put(new Key(Kind.HOST, id, "", host), Map.of());
  }

  /** Gives a new site the statuses and values of another. Hosts and preview links stay behind. */
  public static void copy(Draft draft, String from, String to) {
    Site source = draft.site(from);
    StatusEdits.setSchedule(draft, to, "", source.schedule());
    source
        .pairs()
        .forEach(
            (app, pair) -> {
              StatusEdits.setSchedule(draft, to, app, pair.schedule());
              pair.values()
                  .forEach(
                      (field, stored) -> {
                        Key key = Key.value(to, app, field);
                        try {
                          draft.put(
                              key,
                              Rows.value(
                                  stored instanceof Sealed
                                      ? reseal(
                                          draft, Key.value(from, app, field), key, (Sealed) stored)
                                      : stored));
                        } catch (SecretException e) {
                          draft.note(key + " was not copied, so set it again: " + e.getMessage());
                        }
                      });
            });
  }

  private static Sealed reseal(Draft draft, Key from, Key to, Sealed sealed) {
    String text = draft.vault().open(from, sealed);
    return draft.vault().seal(to, SealedForm.parse(sealed).keyset(), text, draft.base());
  }

  /** Removes a site with all that is stored for it. */
  public static void remove(Draft draft, String id) {
    removeAll(draft, draft.site(id).keys());
  }

  /** Removes entries that are listed parents first. */
  static void removeAll(Draft draft, List<Key> keys) {
    for (int i = keys.size() - 1; i >= 0; i--) {
      draft.put(keys.get(i), null);
    }
  }
}
