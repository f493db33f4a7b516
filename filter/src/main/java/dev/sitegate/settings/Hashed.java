package dev.sitegate.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.annotation.Internal;
import dev.sitegate.secrets.Digests;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * A token that can be checked but not read back. It is an HMAC-SHA-256 of the token under a random
 * key of its own. That key is sealed like any secret, so a rotation needs no token.
 */
public final class Hashed {
  private static final String ALGORITHM = "HmacSHA256";
  private static final Pattern OPENED = Pattern.compile("([\\w-]+)\\.([0-9a-f]{64})");

  private final String key;
  private final String hash;

  private Hashed(String key, String hash) {
    this.key = key;
    this.hash = hash;
  }

  @Internal
  public static Hashed of(String token) {
    String key = Digests.randomToken(32);
    return new Hashed(key, hash(key, token));
  }

  @Internal
  public static Hashed fromOpened(String text) {
    Matcher parts = OPENED.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException("was not stored as a hash");
    }
    return new Hashed(parts.group(1), parts.group(2));
  }

  @Internal
  public String toOpened() {
    return key + "." + hash;
  }

  /**
   * Whether the candidate is the token. The time taken does not depend on how much of it is right.
   */
  public boolean matches(@Nullable String candidate) {
    return candidate != null
        && MessageDigest.isEqual(hash.getBytes(UTF_8), hash(key, candidate).getBytes(UTF_8));
  }

  private static String hash(String key, String token) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(key.getBytes(UTF_8), ALGORITHM));
      return Digests.hex(mac.doFinal(token.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime must offer " + ALGORITHM, e);
    }
  }

  @Override
  public String toString() {
    return "(hashed)";
  }
}
