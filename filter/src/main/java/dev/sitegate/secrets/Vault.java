package dev.sitegate.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toList;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.model.Sealed;
import dev.sitegate.text.Text;
import java.security.GeneralSecurityException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Seals and opens secrets with the configured keysets. Every failure is a {@link SecretException}.
 */
public final class Vault {
  public static final String DEFAULT_KEYSET = "default";

  /** A vault with no keys. */
  public static final Vault NONE = new Vault(Config.of(Map.of()), null);

  private final Map<String, Keyring> keysets = new TreeMap<>();

  /** Checks the configuration. Keys are read and derived when they are first needed. */
  public Vault(Config config, @Nullable Pgcrypto database) {
    Set<String> names = new TreeSet<>();
    for (ConfigKey key :
        List.of(
            ConfigKey.NAMED_KEY,
            ConfigKey.NAMED_KEYS,
            ConfigKey.NAMED_NEXT_KEY,
            ConfigKey.NAMED_KEY_MODE)) {
      for (String name : config.names(key)) {
        if (!name.matches("[a-z0-9_]{1,64}") || name.equals(DEFAULT_KEYSET)) {
          throw new ConfigException(
              Text.quote(key.with(name))
                  + ": a keyset's name has 1 to 64 lower-case letters, digits or _, and the default"
                  + " keyset has none");
        }
        names.add(name);
      }
    }
    names.add(DEFAULT_KEYSET);
    names.forEach(name -> keysets.put(name, new Keyring(name, config, database)));
    keysets.values().removeIf(Keyring::isEmpty);
  }

  /** The names of the keysets that have keys. */
  public Set<String> keysets() {
    return Collections.unmodifiableSet(keysets.keySet());
  }

  /** The ids of a keyset's keys, the newest last. With {@code toOpen}, only those that can open. */
  public List<String> keyIds(String keyset, String salt, boolean toOpen) {
    return idsOf(
        keyset,
        ring -> ring.keys(salt).stream().filter(key -> !toOpen || key.canOpen()).collect(toList()));
  }

  /** Whether the keyset is configured, but with public keys only. */
  public boolean isWriteOnly(String keyset, String salt) {
    return keysets.containsKey(keyset) && keyIds(keyset, salt, true).isEmpty();
  }

  /** The ids of those keys of a keyset that come from a file. */
  public List<String> keyIdsInFile(String keyset) {
    return idsOf(keyset, Keyring::keysInFile);
  }

  private interface Selection {
    List<SealingKey> from(Keyring ring) throws GeneralSecurityException;
  }

  private List<String> idsOf(String keyset, Selection selection) {
    try {
      return selection.from(ring(keyset)).stream().map(SealingKey::id).collect(toList());
    } catch (GeneralSecurityException e) {
      throw new SecretException("The keyset " + keyset + " cannot be used: " + e.getMessage());
    }
  }

  /** Seals a value for its place, with the key that the last rotation chose, or else the first. */
  public Sealed seal(Key place, String keyset, String text, Catalog catalog) {
    return seal(place, keyset, text, catalog.salt(), catalog.activeKeys().get(keyset));
  }

  /** Seals a value for its place, with the key of that id, or with no id the first. */
  public Sealed seal(Key place, String keyset, String text, String salt, @Nullable String keyId) {
    try {
      Keyring ring = ring(keyset);
      SealingKey key = keyId == null ? ring.first(salt) : ring.find(keyId);
      if (key == null) {
        // Any other key may have been retired, and then no node could open the value.
        throw new GeneralSecurityException(
            "the last rotation chose the key "
                + keyId
                + ", which is not among the keys here; check "
                + configKeys(keyset)
                + ", or run keys rotate");
      }
      return SealedForm.join(key, keyset, key.seal(text, binding(place)));
    } catch (GeneralSecurityException e) {
      throw new SecretException(place + " cannot be sealed: " + e.getMessage());
    }
  }

  /** Opens a value that was sealed for this place. */
  public String open(Key place, Sealed sealed) {
    try {
      SealedForm form = SealedForm.parse(sealed);
      SealingKey key = ring(form.keyset()).find(form.keyId());
      if (key == null) {
        throw new GeneralSecurityException(
            "it was sealed with the key "
                + form.keyId()
                + ", which is not among the keys here; check "
                + configKeys(form.keyset()));
      }
      return key.open(form.ciphertext(), binding(place));
    } catch (GeneralSecurityException e) {
      throw new SecretException(Text.oneLine(place + " cannot be opened: " + e.getMessage()));
    } catch (IllegalArgumentException e) {
      throw new SecretException(place + " cannot be opened: it " + e.getMessage());
    }
  }

  private Keyring ring(String keyset) throws GeneralSecurityException {
    Keyring ring = keysets.get(keyset);
    if (ring == null) {
      throw new GeneralSecurityException("no key is configured; set " + configKeys(keyset));
    }
    return ring;
  }

  /** The configuration keys that supply a keyset, in words. */
  public static String configKeys(String keyset) {
    return keyset.equals(DEFAULT_KEYSET)
        ? ConfigKey.KEY + " or " + ConfigKey.KEYS
        : ConfigKey.NAMED_KEY.with(keyset) + " or " + ConfigKey.NAMED_KEYS.with(keyset);
  }

  private static byte[] binding(Key place) {
    // With no call among the parts, the JIT joins them in one array of the right size.
    String owner = place.scope().storedText();
    String app = place.app();
    String name = place.name();
    return (owner + '/' + app + '.' + name).getBytes(UTF_8);
  }
}
