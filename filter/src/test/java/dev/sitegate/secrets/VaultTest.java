package dev.sitegate.secrets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Sealed;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VaultTest {
  private static final String HEX = "0123456789abcdef".repeat(4);
  private static final Key PLACE = Key.value(Scope.site("acme"), "shop", "payments.key");

  private static Vault vault(String key) {
    return new Vault(Config.of(Map.of("sitegate.key", key)), null);
  }

  private final Vault vault = vault(HEX);
  private final Sealed secret = vault.seal(PLACE, "default", "planted", "salt", null);

  @Test
  void aStoredFormSaysHowItWasSealedAndDiffersEachTime() {
    assertThat(secret.text()).startsWith("aes256-gcm:default:").doesNotContain("planted");
    assertThat(vault.seal(PLACE, "default", "planted", "salt", null)).isNotEqualTo(secret);
    assertThat(vault(HEX.toUpperCase(Locale.ROOT)).open(PLACE, secret)).isEqualTo("planted");
  }

  @Test
  void aCiphertextOpensOnlyInItsOwnPlace() {
    assertThat(
            List.of(
                Key.value(Scope.site("globex"), "shop", "payments.key"),
                Key.value(Scope.APP_WIDE, "shop", "payments.key"),
                Key.value(Scope.site("acme"), "blog", "payments.key"),
                Key.value(Scope.site("acme"), "shop", "payments.other")))
        .allSatisfy(
            other ->
                assertThatThrownBy(() -> vault.open(other, secret))
                    .isInstanceOf(SecretException.class)
                    .hasMessageContaining("copied from another site or setting"));
  }

  @Test
  void noAlteredByteGoesUnnoticed() {
    int start = secret.text().lastIndexOf(':') + 1;
    byte[] bytes = Base64.getDecoder().decode(secret.text().substring(start));
    for (int i = 0; i < bytes.length; i++) {
      byte[] altered = bytes.clone();
      altered[i] ^= 1;
      assertThatThrownBy(
              () ->
                  vault.open(
                      PLACE,
                      new Sealed(
                          secret.text().substring(0, start)
                              + Base64.getEncoder().encodeToString(altered))))
          .isInstanceOf(SecretException.class);
    }
  }

  @Test
  void aMissingOrWrongKeyIsAClearError() {
    assertThatThrownBy(() -> Vault.NONE.open(PLACE, secret))
        .hasMessage(
            "shop.payments.key for acme cannot be opened: no key is configured; set sitegate.key or"
                + " sitegate.keys");
    assertThatThrownBy(() -> vault("f".repeat(64)).open(PLACE, secret))
        .hasMessageContaining("not among the keys here");
    assertThatThrownBy(() -> vault.open(PLACE, new Sealed("planted")))
        .isInstanceOf(SecretException.class)
        .hasMessageNotContaining("planted");
    assertThatThrownBy(() -> vault.seal(PLACE, "payments", "x", "salt", null))
        .hasMessageContaining("set sitegate.key.payments or sitegate.keys.payments");
    assertThatThrownBy(
            () ->
                new Vault(Config.of(Map.of("sitegate.keys", "/no/such/file")), null)
                    .open(PLACE, secret))
        .hasMessageContaining("there is no such file");
  }

  @Test
  void aPassphraseIsSaltedPerInstallationAndStillOpensElsewhere() {
    Vault here = vault("correct horse battery staple");
    Sealed first = here.seal(PLACE, "default", "planted", "one", null);

    assertThat(here.keyIds("default", "two", true).get(0).substring(4))
        .isNotEqualTo(SealedForm.parse(first).keyId().substring(4));
    assertThat(vault("correct horse battery staple").open(PLACE, first)).isEqualTo("planted");
  }

  @Test
  void aKeyThatLostADigitIsNotTakenForAPassphrase() {
    assertThatThrownBy(() -> vault(HEX.substring(1)))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("63 hex digits")
        .hasMessageNotContaining("abcdef");
  }
}
