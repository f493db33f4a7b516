package dev.sitegate.edit;

import static java.util.Objects.requireNonNull;

import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Heading;
import dev.sitegate.model.Hosts;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Names;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Sealed;
import dev.sitegate.model.Site;
import dev.sitegate.secrets.SealedForm;
import dev.sitegate.secrets.SecretException;
import java.util.Collection;
import java.util.List;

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
    draft.put(Key.level(Scope.site(id), ""), Codec.SITE.write(Heading.NEW));
  }

  public static void describe(Draft draft, String id, String name, String description) {
    Site site = draft.site(id);
    InvalidInputException.at("name", () -> Limits.storable(name));
    InvalidInputException.at("description", () -> Limits.storable(description));
    draft.put(
        Key.level(Scope.site(id), ""),
        Codec.SITE.write(
            new Heading(name.strip(), description, site.schedule(), site.isProtected())));
  }

  /** Replaces the site's hosts. */
  public static void setHosts(Draft draft, String id, Collection<String> hosts) {
    draft.site(id).hosts().forEach(host -> draft.put(new Key(Kind.HOST, id, "", host), null));
    hosts.forEach(host -> addHost(draft, id, host));
  }

  public static void addHost(Draft draft, String id, String written) {
    String host = InvalidInputException.at("hosts", () -> Hosts.parseOfSite(written));
    String owner = draft.siteOfHost(host);
    if (owner != null && !owner.equals(id)) {
      throw new InvalidInputException("hosts", host + " already belongs to another site");
    }
    draft.put(new Key(Kind.HOST, id, "", host), Codec.PRESENCE.write(true));
  }

  /**
   * Gives a new site the statuses, values, groups, limits and files of another. Hosts and preview
   * links stay behind.
   */
  public static void copy(Draft draft, String from, String to) {
    Site source = draft.site(from);
    StatusEdits.setSchedule(draft, Scope.site(to), "", source.schedule());
    for (Key key : source.keys()) {
      if (key.kind() == Kind.SITE_APP) {
        StatusEdits.setSchedule(
            draft, Scope.site(to), key.app(), source.pair(key.app()).schedule());
      } else if (key.kind().isValue()) {
        copyValue(draft, key, Key.value(Scope.site(to), key.app(), key.name()));
      } else if (key.kind() == Kind.SITE_GROUP || key.kind().isFile() || key.kind().isLimit()) {
        draft.putCopy(new Key(key.kind(), to, key.app(), key.name()), draft.row(key));
      }
    }
  }

  /** A secret is bound to its place, so it is sealed anew. */
  private static void copyValue(Draft draft, Key from, Key to) {
    Object stored = requireNonNull(Codec.VALUE.read(draft.row(from)));
    try {
      String text =
          stored instanceof Sealed ? draft.vault().open(from, (Sealed) stored) : stored.toString();
      if (text.startsWith("jdbc:") && !text.contains("${sitegate.site.id}")) {
        draft.note(
            to
                + " leads to the database of "
                + from.scope()
                + "; change it, unless the two are to share their data");
      }
      if (stored instanceof Sealed) {
        stored =
            draft.vault().seal(to, SealedForm.parse((Sealed) stored).keyset(), text, draft.base());
      }
      draft.put(to, Codec.VALUE.write(stored));
    } catch (SecretException e) {
      draft.note(to + " was not copied, so set it again: " + e.getMessage());
    }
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
