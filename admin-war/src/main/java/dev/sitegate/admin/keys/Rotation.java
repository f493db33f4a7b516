package dev.sitegate.admin.keys;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.accounts.AccessRecord;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ChangeLog;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.store.SecretFields;
import dev.sitegate.admin.webhook.SigningSecrets;
import dev.sitegate.edit.ValueEdits;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Sealed;
import dev.sitegate.secrets.SealedForm;
import dev.sitegate.secrets.SecretException;
import dev.sitegate.secrets.Vault;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.store.ChangeRows;
import dev.sitegate.store.JsonRows;
import dev.sitegate.store.Sql;
import dev.sitegate.text.Text;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves every secret to its keyset's newest key. The store, not the keyset file, records which key
 * seals, so the switch and the re-encryption are one transaction.
 */
public final class Rotation {

  private final CatalogStore store;
  private final LiveNodes nodes;
  private final AccessRecord record;

  public Rotation(CatalogStore store, LiveNodes nodes, AccessRecord record) {
    this.record = record;
    this.store = store;
    this.nodes = nodes;
  }

  /**
   * Re-encrypts the values of one keyset, in the tables, the history and the proposals. The default
   * keyset also seals the webhooks' secrets.
   */
  public Result rotate(Actor actor, String keyset) {
    actor.require(Role.ADMIN);
    Catalog catalog = store.read();
    List<String> ids = store.vault().keyIds(keyset, catalog.salt(), false);
    String target = ids.get(ids.size() - 1);
    Resealer resealer = new Resealer(keyset, target, catalog);
    Result result =
        store.writeWith(
            true,
            actor,
            draft -> {
              nodes.refuseAny(
                  actor,
                  node -> lacks(node, keyset, target),
                  "lack the new key, " + target + "; roll it out first");
              draft.put(new Key(Kind.ACTIVE_KEY, "", "", keyset), Map.of("key", target));
              draft
                  .base()
                  .forEachEntry(
                      (key, row) ->
                          Optional.ofNullable(resealer.resealLive(key, row))
                              .ifPresent(fresh -> draft.put(key, fresh)));
              resealer.refuseUnopened();
            },
            resealer::rewriteOthers);
    record.add(
        actor, AccessRecord.Event.KEYS, "rotated the keyset " + keyset + " to the key " + target);
    if (resealer.lost > 0) {
      result
          .notes()
          .add(
              Text.count(resealer.lost, "old value")
                  + " in the history could not be opened with the keys here, and stay as they are");
    }
    return result;
  }

  /** Whether a node that uses the keyset cannot open what this key seals. */
  private static boolean lacks(LiveNodes.Report node, String keyset, String keyId) {
    return node.keys() == null || !node.keys().getOrDefault(keyset, List.of(keyId)).contains(keyId);
  }

  /** The work of one rotation. */
  private final class Resealer {
    private final String keyset;
    private final String target;
    private final Catalog catalog;
    private final SecretFields fields;

    /** Equal rows stay equal, or a rollback would take the re-encryption for a later change. */
    private final Map<List<Object>, Sealed> done = new HashMap<>();

    private final List<String> unopened = new ArrayList<>();
    private int lost;

    Resealer(String keyset, String target, Catalog catalog) {
      this.keyset = keyset;
      this.target = target;
      this.catalog = catalog;
      this.fields = new SecretFields(catalog);
    }

    @Nullable Map<String, Object> resealLive(Key key, Map<String, ?> row) {
      try {
        return reseal(key, row);
      } catch (SecretException e) {
        unopened.add(String.valueOf(e.getMessage()));
        return null;
      }
    }

    void refuseUnopened() {
      if (!unopened.isEmpty()) {
        throw new Refusal(
            Refusal.Why.CONFLICT,
            Text.count(unopened.size(), "secret")
                + " cannot be moved. Bring their key back; if it is lost, reset them, rotate, and"
                + " set them again:\n"
                + "  "
                + String.join("\n  ", unopened));
      }
    }

    /** The row under the new key, or null if it is to stay as it is. */
    private @Nullable Map<String, Object> reseal(Key key, @Nullable Map<String, ?> row) {
      Object stored = key.kind().isValue() ? Codec.VALUE.read(row) : null;
      Field field = stored == null ? null : fields.of(key);
      if (stored == null
          || (field != null && !field.keyset().equals(keyset) && !(stored instanceof Sealed))) {
        return null;
      }
      Supplier<String> text;
      if (stored instanceof Sealed secret) {
        SealedForm form = SealedForm.find(secret);

        boolean belongs = field != null && field.keyset().equals(keyset);
        boolean stays =
            (form != null && form.keyset().equals(keyset)) ? form.keyId().equals(target) : !belongs;
        if (stays) {
          return null;
        }
        text = () -> store.vault().open(key, secret);
      } else if (field != null) {
        text = () -> ValueEdits.leftoverText(key, field, stored);
      } else {
        return null;
      }
      return Codec.VALUE.write(
          done.computeIfAbsent(
              List.of(key, stored),
              same -> store.vault().seal(key, keyset, text.get(), catalog.salt(), target)));
    }

    boolean rewriteOthers(Sql sql) throws SQLException {
      for (ChangeLog log : ChangeLog.values()) {
        rewrite(sql, log);
      }
      if (keyset.equals(Vault.DEFAULT_KEYSET)) {
        new SigningSecrets(store).reseal(sql, catalog.salt(), target);
      }
      return true;
    }

    private void rewrite(Sql sql, ChangeLog log) throws SQLException {
      JsonRows rows =
          new JsonRows(
              sql,
              """
              update %1$s c
              set before = coalesce(r.before, c.before), after = coalesce(r.after, c.after)
              from jsonb_populate_recordset(null::%1$s, ?::jsonb) r
              where (c.%2$s, c.kind, c.site, c.app, c.name) = (r.%2$s, r.kind, r.site, r.app, r.name)
              """
                  .formatted(log.table, log.number));
      sql.forEach(
          row -> {
            Change change = ChangeRows.read(row, 1).orElseThrow();
            Change fresh =
                new Change(
                    change.key(),
                    resealOld(change.key(), change.before()),
                    resealOld(change.key(), change.after()));
            if (fresh.before() != null || fresh.after() != null) {
              rows.add(log.row(row.getLong(7), fresh));
            }
          },
          "select kind, site, app, name, before, after, "
              + log.number
              + " from "
              + log.table
              + " where kind in ('app_value', 'site_value', 'group_value')");
      rows.flush();
    }

    private @Nullable Map<String, Object> resealOld(Key key, @Nullable Map<String, ?> row) {
      try {
        return reseal(key, row);
      } catch (SecretException keyLongGone) {
        lost++;
        return null;
      }
    }
  }
}
