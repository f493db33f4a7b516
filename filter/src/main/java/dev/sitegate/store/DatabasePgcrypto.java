package dev.sitegate.store;

import dev.sitegate.secrets.Pgcrypto;
import java.security.GeneralSecurityException;
import java.sql.SQLException;

/** Calls the pgcrypto extension, in whichever schema it was installed. */
final class DatabasePgcrypto implements Pgcrypto {
  private final Database database;

  DatabasePgcrypto(Database database) {
    this.database = database;
  }

  @Override
  public byte[] encrypt(String text, String passphrase) throws GeneralSecurityException {
    return call(
        row -> row.getBytes(1), "pgp_sym_encrypt(?, ?, 'cipher-algo=aes256')", text, passphrase);
  }

  @Override
  public String decrypt(byte[] message, String passphrase) throws GeneralSecurityException {
    return call(row -> row.getString(1), "pgp_sym_decrypt(?, ?)", message, passphrase);
  }

  private <T> T call(Sql.RowReader<T> reader, String function, Object input, String passphrase)
      throws GeneralSecurityException {
    try {
      return database.run(
          sql -> {
            String schema =
                sql.first(
                        row -> row.getString(1),
                        "select extnamespace::regnamespace from pg_extension where extname ="
                            + " 'pgcrypto'")
                    .orElseThrow(
                        () ->
                            new SQLException(
                                "the pgcrypto extension is missing; run CREATE EXTENSION pgcrypto"
                                    + " SCHEMA public"));
            return sql.first(reader, "select " + schema + "." + function, input, passphrase)
                .orElseThrow();
          });
    } catch (StoreException e) {
      throw new GeneralSecurityException(e.getMessage());
    }
  }
}
