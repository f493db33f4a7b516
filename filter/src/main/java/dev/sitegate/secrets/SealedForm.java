package dev.sitegate.secrets;

import dev.sitegate.model.Sealed;
import java.security.GeneralSecurityException;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** The parts of a stored secret: {@code scheme:keyset:key:ciphertext}, the last in Base64. */
public final class SealedForm {
  static final String KEY_PAIR = "public-key";

  private final String keyset;
  private final String keyId;
  private final String ciphertext;

  private SealedForm(String keyset, String keyId, String ciphertext) {
    this.keyset = keyset;
    this.keyId = keyId;
    this.ciphertext = ciphertext;
  }

  static Sealed join(SealingKey key, String keyset, byte[] ciphertext) {
    // With no call among the parts, the JIT joins them in one array of the right size.
    String scheme = key.scheme();
    String id = key.id();
    String encoded = Base64.getEncoder().encodeToString(ciphertext);
    return new Sealed(scheme + ':' + keyset + ':' + id + ':' + encoded);
  }

  /** Splits a stored secret. The refusal does not quote it: it might be a secret in the clear. */
  public static SealedForm parse(Sealed sealed) {
    SealedForm form = find(sealed);
    if (form == null) {
      throw new IllegalArgumentException("is not in the sealed form scheme:keyset:key:ciphertext");
    }
    return form;
  }

  /** Like {@link #parse}, but null for other text, which plain SQL can store. */
  public static @Nullable SealedForm find(Sealed sealed) {
    String text = sealed.text();
    int first = text.indexOf(':');
    int second = text.indexOf(':', first + 1);
    int third = text.indexOf(':', second + 1);
    if (first < 1 || second < first + 2 || third < second + 2) {
      return null;
    }
    return new SealedForm(
        text.substring(first + 1, second),
        text.substring(second + 1, third),
        text.substring(third + 1));
  }

  /** Whether it takes the private half of a key pair to open it. */
  public static boolean isByKeyPair(Sealed sealed) {
    return sealed.text().startsWith(KEY_PAIR + ':');
  }

  public String keyset() {
    return keyset;
  }

  public String keyId() {
    return keyId;
  }

  byte[] ciphertext() throws GeneralSecurityException {
    try {
      return Base64.getDecoder().decode(ciphertext);
    } catch (IllegalArgumentException e) {
      throw new GeneralSecurityException("it was altered");
    }
  }
}
