package dev.sitegate.admin.webhook;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Sealed;
import dev.sitegate.secrets.Digests;
import dev.sitegate.secrets.SealedForm;
import dev.sitegate.secrets.SecretException;
import dev.sitegate.secrets.Vault;
import dev.sitegate.store.Sql;
import java.sql.SQLException;
import java.util.Base64;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the webhooks' secrets: sealed with the default keyset, unless there is none, or it is a key
 * pair. The admin that sends may have only the public half, whoever runs this.
 */
public final class SigningSecrets {
  private final CatalogStore store;

  public SigningSecrets(CatalogStore store) {
    this.store = store;
  }

  private static Key place(long webhook) {
    return Key.value(Scope.APP_WIDE, "webhook", Long.toString(webhook));
  }

  private @Nullable String seal(long webhook, String secret, String salt, @Nullable String keyId) {
    Vault vault = store.vault();
    if (!vault.keysets().contains(Vault.DEFAULT_KEYSET)
        || vault.isWriteOnly(Vault.DEFAULT_KEYSET, salt)) {
      return null;
    }
    Sealed sealed = vault.seal(place(webhook), Vault.DEFAULT_KEYSET, secret, salt, keyId);
    return SealedForm.isByKeyPair(sealed) ? null : sealed.text();
  }

  /** Makes a new webhook's secret, in the writers' turn, so that no rotation comes between. */
  String create(Sql sql, long webhook, String salt) throws SQLException {
    String secret =
        "whsec_"
            + Base64.getEncoder()
                .encodeToString(Base64.getUrlDecoder().decode(Digests.randomToken(32)));
    Optional<String> active =
        sql.first(
            row -> row.getString(1),
            "select key from $ns.active_key where keyset = ?",
            Vault.DEFAULT_KEYSET);
    keep(sql, webhook, secret, salt, active.orElse(null));
    return secret;
  }

  private void keep(Sql sql, long webhook, String secret, String salt, @Nullable String keyId)
      throws SQLException {
    String sealed = seal(webhook, secret, salt, keyId);
    sql.execute(
        "update $ns.webhook set sealed = ?, plain = ? where id = ?",
        sealed,
        sealed == null ? secret : null,
        webhook);
  }

  String open(Sql sql, long webhook) throws SQLException {
    return sql.first(
            row ->
                row.getString(1) == null
                    ? row.getString(2)
                    : store.vault().open(place(webhook), new Sealed(row.getString(1))),
            "select sealed, plain from $ns.webhook where id = ?",
            webhook)
        .orElseThrow(() -> Webhooks.unknown(webhook));
  }

  /** Moves them all to this key. */
  public void reseal(Sql sql, String salt, String keyId) throws SQLException {
    for (long webhook : sql.list(row -> row.getLong(1), "select id from $ns.webhook")) {
      try {
        keep(sql, webhook, open(sql, webhook), salt, keyId);
      } catch (SecretException e) {
        throw new Refusal(
            Refusal.Why.CONFLICT,
            "The secret of webhook "
                + webhook
                + " cannot be moved. Bring its key back, or remove the webhook: "
                + e.getMessage());
      }
    }
  }
}
