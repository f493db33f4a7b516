package dev.sitegate.secrets;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A passphrase that PostgreSQL applies, so that SQL tools can read the values. It binds nothing.
 */
final class PgcryptoKey implements SealingKey {
  private static final int MOST_REMEMBERED = 10_000;

  private final String id;
  private final String passphrase;
  private final Pgcrypto database;

  /** Opening is a query, so each secret is opened once. */
  private final Map<ByteBuffer, String> opened = new ConcurrentHashMap<>();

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
    String text = opened.get(ByteBuffer.wrap(ciphertext));
    if (text == null) {
      text = database.decrypt(ciphertext, passphrase);
      if (opened.size() >= MOST_REMEMBERED) {
        opened.clear();
      }
      opened.put(ByteBuffer.wrap(ciphertext), text);
    }
    return text;
  }
}
