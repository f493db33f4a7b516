package dev.sitegate.admin.keys;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Sealed;
import dev.sitegate.secrets.SealedForm;
import dev.sitegate.secrets.SecretException;
import dev.sitegate.store.Database;
import dev.sitegate.text.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes sure that nothing needs a keyset's old keys, before they are removed for good. */
public final class Retirement {
  /** Installations that share a database often share a keyset file too. */
  private static final String READABLE_NAMESPACES =
      """
      select nspname from pg_class c join pg_namespace n on n.oid = relnamespace
      where relname in ('active_key', 'app_value', 'site_value', 'change')
        and nspname ~ '^[a-z_][a-z0-9_]*$'
        and has_schema_privilege(n.oid, 'usage') and has_table_privilege(c.oid, 'select')
      group by nspname having count(*) = 4
      """;

  private static final String UNDER_OTHER_KEYS =
      """
      with changes as (
        select case kind when 'group_value' then '@' else '' end || site as owner, * from %1$s.change
        where kind like '%%value'
      )
      select * from (
        select '' as site, app::text, field::text, sealed, true as live from %1$s.app_value
        union all select site, app, field, sealed, true from %1$s.site_value
        union all select owner, app, name, before ->> 'sealed', false from changes
        union all select owner, app, name, after ->> 'sealed', false from changes
        %2$s
      ) stored where split_part(sealed, ':', 2) = ? and split_part(sealed, ':', 3) <> ?
      """;

  private static final String OF_PROPOSALS =
      """
      union all select case kind when 'group_value' then '@' else '' end || site, app, name, side ->> 'sealed', false
      from %1$s.proposal_change, unnest(array[before, after]) side
      union all select '', 'webhook', id::text, sealed, true from %1$s.webhook
      """;

  private static final String OF_GROUPS =
      "union all select '@' || group_id, app, field, sealed, true from %s.group_value";

  /** A secret in the tables, or else in the history. */
  private record Stored(Key key, Sealed sealed, boolean live) {
    String keyId() {
      SealedForm form = SealedForm.find(sealed);
      return form == null ? "" : form.keyId();
    }
  }

  private final CatalogStore store;
  private final LiveNodes nodes;

  public Retirement(CatalogStore store, LiveNodes nodes) {
    this.store = store;
    this.nodes = nodes;
  }

  /** The key that seals now, once it is certain that nothing needs the keyset's other keys. */
  public String soleKeyInUse(Actor actor, String keyset) {
    Catalog catalog = store.read();
    List<String> ids = store.vault().keyIds(keyset, catalog.salt(), false);
    String active = catalog.activeKeys().get(keyset);
    if (active == null || !active.equals(ids.get(ids.size() - 1))) {
      throw new Refusal(
          Refusal.Why.CONFLICT,
          "The newest key of the keyset " + keyset + " is not in use yet; run keys rotate first");
    }
    Set<String> writeOnly = new HashSet<>(ids);
    writeOnly.removeAll(Set.copyOf(store.vault().keyIds(keyset, catalog.salt(), true)));
    // A written key leaves only this installation's configuration; a file's leaves all that share
    // it.
    List<String> inFile = store.vault().keyIdsInFile(keyset);
    Database database = store.database();
    for (String namespace : database.list(row -> row.getString(1), READABLE_NAMESPACES)) {
      boolean own = namespace.equals(database.namespace());
      for (Stored secret : underOtherKeys(namespace, keyset, active)) {
        if ((own || inFile.contains(secret.keyId()))
            && (secret.live() || writeOnly.contains(secret.keyId()) || opens(secret))) {
          throw new Refusal(
              Refusal.Why.CONFLICT,
              own
                  ? Text.oneLine(
                      "Some secrets are still sealed with an old key, such as "
                          + secret.key()
                          + "; run keys rotate again")
                  : "The namespace "
                      + namespace
                      + " still has secrets under an old key of this keyset; run keys rotate there"
                      + " too");
        }
      }
    }
    nodes.refuseAny(
        actor,
        node -> node.revision() < catalog.revision().number(),
        "are behind, and may still hold secrets under an old key; try again in a moment");
    return active;
  }

  private List<Stored> underOtherKeys(String namespace, String keyset, String active) {
    String quoted = '"' + namespace + '"';
    String more =
        (exists(quoted + ".group_value") ? OF_GROUPS.formatted(quoted) + " " : "")
            + (exists(quoted + ".webhook") ? OF_PROPOSALS.formatted(quoted) : "");
    return store
        .database()
        .list(
            row ->
                new Stored(
                    Key.value(
                        Scope.ofStoredText(row.getString(1)), row.getString(2), row.getString(3)),
                    new Sealed(row.getString(4)),
                    row.getBoolean(5)),
            UNDER_OTHER_KEYS.formatted(quoted, more),
            keyset,
            active);
  }

  /** A rotation leaves in the history what no key opens, and keeping a key for that is no use. */
  private boolean opens(Stored secret) {
    try {
      store.vault().open(secret.key(), secret.sealed());
      return true;
    } catch (SecretException e) {
      return false;
    }
  }

  /** Another namespace may not have been migrated yet. */
  private boolean exists(String table) {
    return store
        .database()
        .first(row -> row.getBoolean(1), "select to_regclass(?) is not null", table)
        .orElseThrow();
  }
}
