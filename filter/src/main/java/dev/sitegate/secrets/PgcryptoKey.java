package dev.sitegate.secrets;

import dev.sitegate.cache.Memo;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.time.Duration;

/**
 * A passphrase that PostgreSQL applies, so that SQL tools can read the values. It binds nothing.
 */
final class PgcryptoKey implements SealingKey {
  private final String id;
  private final String passphrase;
  private final Pgcrypto database;

  /** Opening is a query, so a secret is kept for as long as it is in use. */
  private final Memo<ByteBuffer, String> opened = Memo.ofAtMost(10_000, Duration.ofDays(7));

  PgcryptoKey(String id, String passphrase, Pgcrypto database) {
    this.id = id;
    this.passphrase = passphrase;
    this.database = database;
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String scheme() {
    return "pgcrypto";
  }

  @Override
  public boolean canOpen() {
    return true;
  }

  @Override
  public byte[] seal(String text, byte[] binding) throws GeneralSecurityException {
    return database.encrypt(text, passphrase);
  }

  @Override
  public String open(byte[] ciphertext, byte[] binding) throws GeneralSecurityException {
    return opened.get(ByteBuffer.wrap(ciphertext), () -> database.decrypt(ciphertext, passphrase));
  }
}
