package dev.sitegate.bench;

import static dev.sitegate.model.Scope.site;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.config.Config;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.secrets.Vault;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Sealing and opening a secret of 40 characters. The JDK's side reuses its cipher, and stays in
 * bytes.
 */
@State(Scope.Thread)
public class SecretBenchmarks {
  private static final String SECRET = "0123456789".repeat(4);

  private final Key place = Key.value(site("acme"), "shop", "payments.api_key");
  private final Vault vault =
      new Vault(Config.of(Map.of("sitegate.key", "0123456789abcdef".repeat(4))), null);
  private final SecretKeySpec key = new SecretKeySpec(new byte[32], "AES");
  private final SecureRandom random = new SecureRandom();
  private final Cipher cipher;
  private final byte[] plain = SECRET.getBytes(UTF_8);
  private final byte[] binding = "acme/shop.payments.api_key".getBytes(UTF_8);

  public SecretBenchmarks() {
    try {
      cipher = Cipher.getInstance("AES/GCM/NoPadding");
      Lab.check(secret().equals(SECRET) && Arrays.equals(jdk(), plain), "the secret");
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  @Benchmark
  public final String secret() {
    return vault.open(place, vault.seal(place, Vault.DEFAULT_KEYSET, SECRET, Catalog.EMPTY));
  }

  @Benchmark
  public final byte[] jdk() throws GeneralSecurityException {
    byte[] nonce = new byte[12];
    random.nextBytes(nonce);
    cipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, nonce));
    cipher.updateAAD(binding);
    byte[] ciphertext = cipher.doFinal(plain);
    cipher.init(Cipher.DECRYPT_MODE, key, new GCMParameterSpec(128, nonce));
    cipher.updateAAD(binding);
    return cipher.doFinal(ciphertext);
  }
}
