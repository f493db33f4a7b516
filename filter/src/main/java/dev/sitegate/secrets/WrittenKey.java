package dev.sitegate.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.cache.Memo;
import dev.sitegate.config.ConfigKey;
import java.io.File;
import java.security.GeneralSecurityException;
import java.util.List;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/** A key that stands in the configuration itself: 64 hex digits, or a passphrase. */
final class WrittenKey implements KeySource {
  /** What OWASP asks for PBKDF2 with HMAC-SHA-256. */
  private static final int ITERATIONS = 600_000;

  private static final int MOST_SALTS = 64;

  private final String text;
  private final @Nullable Pgcrypto pgcrypto;
  private final boolean stretched;
  private final Memo<String, SealingKey> bySalt = Memo.ofAtMost(MOST_SALTS);

  /** Hex digits are one key, whatever the salt. Any thread may derive it, and all get the same. */
  private volatile @Nullable SealingKey only;

  WrittenKey(String text, @Nullable Pgcrypto pgcrypto) {
    if (text.matches("[0-9a-fA-F]{60,68}") && text.length() != 64) {
      throw new IllegalArgumentException(
          "has " + text.length() + " hex digits, but a key has 64; was it copied whole?");
    }
    if (text.endsWith(".json")
        || text.endsWith(".public")
        || (new File(text).isAbsolute() && new File(text).isFile())) {
      throw new IllegalArgumentException(
          "the value names a file, and anybody could guess that as a passphrase; a keyset file goes"
              + " in "
              + ConfigKey.KEYS);
    }
    this.text = text;
    this.pgcrypto = pgcrypto;
    this.stretched = pgcrypto != null || !text.matches("[0-9a-fA-F]{64}");
  }

  @Override
  public List<SealingKey> keys(String salt) throws GeneralSecurityException {
    return List.of(key(salt));
  }

  /** A passphrase's id begins with its salt, so an export opens in another installation. */
  @Override
  public @Nullable SealingKey find(String id) throws GeneralSecurityException {
    int dot = id.indexOf('.');
    if ((dot > 0) != stretched) {
      return null;
    }
    SealingKey key = key(stretched ? id.substring(0, dot) : "");
    return key.id().equals(id) ? key : null;
  }

  private SealingKey key(String salt) throws GeneralSecurityException {
    if (stretched) {
      return bySalt.get(salt, () -> derive(salt));
    }
    SealingKey key = only;
    if (key == null) {
      key = derive("");
      only = key;
    }
    return key;
  }

  private SealingKey derive(String salt) throws GeneralSecurityException {
    byte[] bytes = stretched ? stretch(salt) : fromHex();
    String id =
        (stretched ? salt + "." : "")
            + Digests.sha256("key id " + (pgcrypto != null) + Digests.hex(bytes)).substring(0, 10);
    return pgcrypto == null ? TinkKey.aes(id, bytes) : new PgcryptoKey(id, text, pgcrypto);
  }

  private byte[] stretch(String salt) throws GeneralSecurityException {
    PBEKeySpec request = new PBEKeySpec(text.toCharArray(), salt.getBytes(UTF_8), ITERATIONS, 256);
    return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
        .generateSecret(request)
        .getEncoded();
  }

  private byte[] fromHex() {
    byte[] bytes = new byte[32];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) Integer.parseInt(text, 2 * i, 2 * i + 2, 16);
    }
    return bytes;
  }
}
